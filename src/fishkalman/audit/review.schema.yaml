type: object
additionalProperties: false
required: [exhibits]
properties:
  exhibits:
    description: Each of the paper's tables and figures.
    type: object
    propertyNames: {pattern: '^(table|figure)\d+$'}
    additionalProperties: {$ref: "#/$defs/exhibit"}
  our_figures:
    description: Those that the paper does not have, by their file's name.
    type: object
    additionalProperties: {$ref: "#/$defs/exhibit"}
  topics:
    description: Groups of claims. A claim is in the first that it suits.
    type: array
    items:
      $ref: "#/$defs/claims"
      required: [title]
      properties: {title: {type: string}}
      unevaluatedProperties: false
  outcome:
    description: The paper's one line, which opens the page, the summary and the README.
    type: object
    additionalProperties: false
    required: [replicated, data, know]
    properties:
      replicated: {enum: [in full, in part, not checkable]}
      data: {type: string, description: What we had to work from.}
      know: {type: string, description: The one thing to know.}
  symbols:
    description: The meaning of each symbol that the paper's claims use.
    type: object
    additionalProperties: {type: string}
  errors:
    description: Only what a computed check on the paper's own numbers or formulas proves.
    type: array
    items:
      $ref: "#/$defs/finding"
      required: [gravity]
      properties: {gravity: {enum: [conclusion, numbers, slip]}}
      unevaluatedProperties: false
  omissions:
    description: What the paper leaves unsaid.
    $ref: "#/$defs/findings"
  scan_faults:
    description: What is wrong in our copy, and may be right in print.
    $ref: "#/$defs/findings"
  unmatched:
    description: What we could not match, for a cause that may be ours.
    $ref: "#/$defs/findings"
$defs:
  findings:
    type: array
    items: {$ref: "#/$defs/finding", unevaluatedProperties: false}
  finding:
    type: object
    required: [title, text]
    properties:
      title: {type: string}
      text: {type: string}
      figure: {type: string, description: The name of the figure that shows it.}
      claims:
        description: Its rows of the ledger. An error stands only while some of these differ.
        $ref: "#/$defs/claims"
        unevaluatedProperties: false
  claims:
    type: object
    properties:
      exhibit: {type: string, description: A pattern that the whole of it must match.}
      item: {type: string, description: A pattern to be found in it.}
  exhibit:
    type: object
    additionalProperties: false
    required: [title, data]
    properties:
      title: {type: string}
      data: {enum: [printed, reconstructed, simulated, printed and simulated]}
      layout: {type: string, description: A pattern for an item with the groups `row` and `column`.}
      remark: {type: string}
      reason: {type: string, description: Why it has no output.}
