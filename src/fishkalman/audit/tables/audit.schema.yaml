type: object
$ref: "#/$defs/table"
unevaluatedProperties: false
properties:
  title: {type: string, description: Of the page.}
  controls:
    description: Naive answers by name, each a file or folder laid out as the regenerated one.
    type: object
    additionalProperties: {type: string}
  tables:
    description: What holds for one printed table, under its name.
    type: object
    additionalProperties:
      type: object
      $ref: "#/$defs/table"
      unevaluatedProperties: false
      properties:
        ours: {type: string, description: The name of the regenerated table, if it has another.}
  claims:
    description: What the text says.
    type: array
    items:
      type: object
      $ref: "#/$defs/terms"
      unevaluatedProperties: false
      required: [item]
      properties:
        item: {type: string}
        printed: {type: string, description: In quotes, which keep its digits.}
        regenerated: {$ref: "#/$defs/value"}
        control: {$ref: "#/$defs/value"}
        at_least: {type: number, description: For a statement in words.}
        at_most: {type: number}
      oneOf:
        - required: [printed]
        - anyOf: [{required: [at_least]}, {required: [at_most]}]
$defs:
  names: {type: object, additionalProperties: {type: [string, integer]}}
  value:
    type: [number, object]
    additionalProperties: false
    required: [column]
    properties:
      table: {type: string}
      row: {type: [string, number]}
      column: {type: [string, integer]}
  table:
    $ref: "#/$defs/terms"
    properties:
      keys: {type: array, items: {type: string}, description: The printed columns that label rows.}
      columns: {$ref: "#/$defs/names", description: Our header for each printed one.}
      rows: {$ref: "#/$defs/names", description: Our label for each printed one.}
      by_column:
        description: Terms for one printed column, under its header.
        type: object
        additionalProperties: {type: object, $ref: "#/$defs/terms", unevaluatedProperties: false}
  terms:
    properties:
      relative: {type: number, minimum: 0, exclusiveMaximum: 1, description: A share of the printed value.}
      absolute: {type: number, minimum: 0}
      se: {type: number, minimum: 0, description: So many printed standard errors.}
      monte_carlo: {type: boolean}
      evidence: {enum: [refit, simulation, derived, input]}
      calibrated: {type: boolean}
