---
# The author's part; a codechecker adds the rest. `python3 reproduce.py` makes every file below.
version: https://codecheck.org.uk/spec/config/1.0/
paper:
  title: 'fishkalman: audited replications of the papers that brought state-space models to fisheries science'
  authors:
  - name: The fishkalman maintainers
manifest:
- file: reports/claims.csv
  comment: The ledger, with a verdict on every printed result.
- file: results/gudmundsson1994/table2.csv
  comment: 'gudmundsson1994, Table 2: Stock in millions. Data: printed.'
- file: results/gudmundsson1994/table3.csv
  comment: 'gudmundsson1994, Table 3: Fishing mortality. Data: printed.'
- file: results/gudmundsson1994/table4.csv
  comment: 'gudmundsson1994, Table 4: Fishing mortality in the last year of each shorter series. Data: printed.'
- file: results/kimura1996/table2.csv
  comment: 'kimura1996, Table 2: Simulations with measurement error, process error, and both. Data: simulated.'
- file: results/kimura1996/table3.csv
  comment: 'kimura1996, Table 3: Simulations of Schnute''s form. Data: simulated.'
- file: results/kimura1996/table4.csv
  comment: 'kimura1996, Table 4: Simulations with only the variance ratio known. Data: simulated.'
- file: figures/kimura1996/figure1.png
  comment: 'kimura1996, Figure 1: The likelihood against the variance ratio. Data: printed and simulated.'
- file: figures/kimura1996/figure2.png
  comment: 'kimura1996, Figure 2: Fitted index and biomass of the tuna. Data: printed.'
- file: figures/kimura1996/figure3.png
  comment: 'kimura1996, Figure 3: Errors in biomass with measurement error. Data: simulated.'
- file: figures/kimura1996/figure4.png
  comment: 'kimura1996, Figure 4: Errors in biomass with process error. Data: simulated.'
- file: figures/kimura1996/figure5.png
  comment: 'kimura1996, Figure 5: Errors in biomass with both kinds of error. Data: simulated.'
- file: figures/nielsen2011/figure1.png
  comment: 'nielsen2011, Figure 1: A random walk seen through noise. Data: simulated.'
- file: results/sullivan1992/table1.csv
  comment: 'sullivan1992, Table 1: Estimates under six likelihoods. Data: simulated. The paper''s catches are only in a figure, so ours is a counterpart and cannot check it.'
- file: results/sullivan1992/table2.csv
  comment: 'sullivan1992, Table 2: Standard errors and correlations. Data: printed.'
- file: figures/sullivan1992/figure1.png
  comment: 'sullivan1992, Figure 1: Catches at length and the full model. Data: simulated. The paper''s catches are only in a figure, so ours is a counterpart and cannot check it.'
- file: figures/sullivan1992/figure2.png
  comment: 'sullivan1992, Figure 2: Catches at length and the other five fits. Data: simulated. The paper''s catches are only in a figure, so ours is a counterpart and cannot check it.'
- file: results/warren1993/table1.csv
  comment: 'warren1993, Table 1: Lines for mercury in cod. Data: printed.'
- file: results/warren1993/table2.csv
  comment: 'warren1993, Table 2: Lines for mercury in plaice. Data: printed.'
- file: results/warren1993/table3.csv
  comment: 'warren1993, Table 3: Lines for zinc in cod. Data: printed.'
- file: results/warren1993/table4.csv
  comment: 'warren1993, Table 4: Lines for zinc in plaice. Data: printed.'
- file: results/warren1993/table5.csv
  comment: 'warren1993, Table 5: Variances for mercury in cod. Data: printed.'
- file: results/warren1993/table6.csv
  comment: 'warren1993, Table 6: Variances for mercury in plaice. Data: printed.'
- file: results/warren1993/table7.csv
  comment: 'warren1993, Table 7: Variances for zinc in cod. Data: printed.'
- file: results/warren1993/table8.csv
  comment: 'warren1993, Table 8: Variances for zinc in plaice. Data: printed.'
- file: results/warren1993/table9.csv
  comment: 'warren1993, Table 9: Percent increase in the sum of squares over yearly least squares. Data: reconstructed.'
- file: figures/warren1993/figure1.png
  comment: 'warren1993, Figure 1: Slopes for mercury in cod. Data: printed.'
- file: figures/warren1993/figure2.png
  comment: 'warren1993, Figure 2: Slopes for mercury in plaice. Data: printed.'
- file: figures/warren1993/figure3.png
  comment: 'warren1993, Figure 3: Slopes for zinc in cod. Data: printed.'
- file: figures/warren1993/figure4.png
  comment: 'warren1993, Figure 4: Slopes for zinc in plaice. Data: printed.'
- file: figures/warren1993/figure5.png
  comment: 'warren1993, Figure 5: Weight by cohort in three divisions. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure6.png
  comment: 'warren1993, Figure 6: Weight with limits, like division 2J. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure7.png
  comment: 'warren1993, Figure 7: Weight with limits, like division 3K. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure8.png
  comment: 'warren1993, Figure 8: Weight with limits, like division 3L. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure9.png
  comment: 'warren1993, Figure 9: Growth rate by cohort in three divisions. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure10.png
  comment: 'warren1993, Figure 10: Growth rate with limits, like division 2J. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure11.png
  comment: 'warren1993, Figure 11: Growth rate with limits, like division 3K. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
- file: figures/warren1993/figure12.png
  comment: 'warren1993, Figure 12: Growth rate with limits, like division 3L. Data: simulated. The paper prints no weights, so ours is a counterpart and cannot check it.'
