# What the referee's page says of this paper. See docs/reviewing.md.

exhibits:
  table1: {title: Catches at age, data: printed, reason: It is the paper's data and our input.}
  table2: {title: Stock in millions, data: printed, layout: &by_age '(?P<row>.+), (?P<column>age \d+)'}
  table3: {title: Fishing mortality, data: printed, layout: *by_age}
  table4: {title: Fishing mortality in the last year of each shorter series, data: printed, layout: *by_age}

our_figures:
  agreement: {title: Our estimates and SDs against the printed ones, data: printed}
  sensitivity: {title: Agreement under other guesses at the unstated settings, data: printed}
  abundance: {title: Smoothed stock by age and year, data: printed}
  fishing_mortality: {title: Smoothed fishing mortality by age and year, data: printed}
  residuals: {title: Standardized residuals by age and year, data: printed}

topics:
  - {title: Stock and fishing mortality in Tables 2 and 3, exhibit: 'table[23]', item: '^[NF],'}
  - {title: Retrospective estimates in Table 4, exhibit: table4}
  - {title: Standard deviations in Tables 2 and 3, exhibit: 'table[23]'}
  - title: Variance parameters and other estimates in the text, with their SDs
    exhibit: text
    item: ': |immigration|^fall in|correlation of residuals|^serial|^rise in|^year in'

errors:
  - title: The weights of the fit are not stated
    gravity: numbers
    text: >-
      The paper says that it adjusted weights, but not to what, so the model cannot be rebuilt from it
      alone. We guessed them with Tables 2 and 3 in view. The estimates move little with the guess,
      but their SDs do.
    claims: {exhibit: 'table[23]', item: ^SD}
