type: object
additionalProperties: false
required: [title, citation, rules, cells, claims]
properties:
  title: {type: string}
  citation: {type: string}
  address: {type: string, pattern: '^https://', description: Where the paper can be read.}
  controls:
    description: Each naive answer that does without the paper's method, by its short name, in words.
    type: object
    additionalProperties: {type: string}
  rules:
    description: Each tolerance rule that this paper uses, by its name in tolerances.py, in words.
    type: object
    additionalProperties: {type: string}
  causes:
    description: What is known of why one cell differs, under its exhibit and item joined by a space.
    type: object
    additionalProperties: {type: string}
  monte_carlo:
    type: object
    additionalProperties: false
    required: [family_error_rate]
    properties:
      batch_size: {type: integer, minimum: 2}
      family_error_rate: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
  cells:
    description: How each kind of table cell is judged.
    type: object
    additionalProperties:
      $ref: "#/$defs/terms"
      unevaluatedProperties: false
      if:
        properties: {evidence: {enum: [input, none]}}
      then: {required: [note]}
      else: {required: [rule]}
  claims:
    description: What the paper says outside its tables.
    type: object
    additionalProperties:
      $ref: "#/$defs/terms"
      required: [item]
      dependentRequired: {read_as: [printed, because]}
      properties:
        exhibit: {type: string, default: text}
        item: {type: string}
        printed: {type: string, pattern: '^-?([0-9,]+(\.[0-9]+)?|\.[0-9]+)(e[0-9]+)?$'}
        read_as: {type: string, pattern: '^-?[0-9]*\.?[0-9]+$', description: A correction to our copy.}
        because: {type: string, description: The reason for the correction.}
        sd_from: {type: string, description: The claim that holds this one's printed SD.}
        measure:
          description: >-
            What is measured to test a statement in words. With the evidence `none`, what we measured
            on something other than the paper's data; it goes in the note and earns no verdict.
          type: string
        at_least: {type: number}
        at_most: {type: number}
        limit_is_stated:
          description: The paper's words fix the limit, as "lower than" does.
          type: boolean
        other_limits:
          description: Other reasonable limits. If one turns the verdict, there is none.
          type: array
          minItems: 1
          items:
            type: object
            minProperties: 1
            additionalProperties: false
            properties: {at_least: {type: number}, at_most: {type: number}}
      unevaluatedProperties: false
      if:
        properties: {evidence: {enum: [input, none]}}
      then:
        required: [note]
      else:
        if: {required: [printed]}
        then: {required: [rule]}
        else:
          required: [measure]
          anyOf: [{required: [at_least]}, {required: [at_most]}]
$defs:
  terms:
    type: object
    required: [evidence]
    properties:
      evidence: {enum: [refit, simulation, derived, input, none]}
      rule: {type: string}
      times: {type: number, exclusiveMinimum: 0, default: 1, description: A factor on the rule.}
      plus_rounding: {type: boolean, default: false, description: Add half a unit of the last digit.}
      arithmetic: {type: boolean, default: false, description: It only redoes a sum or a date.}
      calibrated:
        description: It guided a setting of ours, or its limit was set with our value in view.
        type: boolean
        default: false
      note: {type: string}
      if_differs: {type: string, description: What is known of the cause.}
