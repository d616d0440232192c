type: object
additionalProperties: false
required: [exhibits, our_figures, topics, errors]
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
  errors:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [title, gravity, text]
      properties:
        title: {type: string}
        gravity: {enum: [conclusion, numbers, slip]}
        text: {type: string}
        claims:
          description: The error is shown as confirmed only while some of these differ.
          $ref: "#/$defs/claims"
          unevaluatedProperties: false
$defs:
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
