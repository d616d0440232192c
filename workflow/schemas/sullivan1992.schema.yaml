$id: sullivan1992
type: object
additionalProperties: false
required: [design, sensitivity, simulation, iceland_cod]
properties:
  design:
    description: What column 1 of Table 1 needs to become a stock and its sampling.
    $ref: "#/$defs/design"
    required:
      - classes
      - survey_times
      - catch_floor
      - length_unit
      - length_origin
      - initial_mean
      - initial_sd
      - initial_lengths_known
  sensitivity:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [label, changes]
      properties:
        label: {type: string, minLength: 1}
        changes: {$ref: "#/$defs/design"}
  simulation:
    type: object
    additionalProperties: false
    required: [seed, replications, replications_per_job, floors]
    properties:
      seed: {type: integer, minimum: 0}
      replications: {type: integer, minimum: 2}
      replications_per_job: {type: integer, minimum: 1}
      floors:
        description: Of the fits; see `Settings` in the model.
        type: object
        additionalProperties: false
        required: [catch_floor, state_floor]
        properties:
          catch_floor: {type: number, minimum: 0}
          state_floor: {$ref: "#/$defs/positive"}
  iceland_cod:
    description: The window of the real catches at length that is fitted.
    type: object
    additionalProperties: false
    required: [first_year, years, classes, natural_mortality, survey_cv]
    properties:
      first_year: {type: integer}
      years: {type: integer, minimum: 2}
      classes:
        description: Shorter fish are left out, and longer ones join the last class.
        $ref: "#/$defs/classes"
      natural_mortality: {description: Per quarter., $ref: "#/$defs/positive"}
      survey_cv: {$ref: "#/$defs/positive"}
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  classes:
    type: object
    additionalProperties: false
    required: [first, width, count]
    properties:
      first: {description: "The first midpoint, in cm.", $ref: "#/$defs/positive"}
      width: {$ref: "#/$defs/positive"}
      count: {type: integer, minimum: 4, maximum: 200}
  design:
    type: object
    additionalProperties: false
    properties:
      classes: {$ref: "#/$defs/classes"}
      survey_times:
        description: Quarters, counted from zero.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 0, maximum: 11}
      catch_floor: {description: For Table 2. The paper has none., type: number, minimum: 0}
      length_unit:
        description: Centimetres in one unit of the length in the selectivity curve.
        $ref: "#/$defs/positive"
      length_origin: {description: "Where that length is zero, in cm.", type: number}
      initial_mean: {description: "Of the first quarter's lengths, in cm.", $ref: "#/$defs/positive"}
      initial_sd: {$ref: "#/$defs/positive"}
      initial_lengths_known:
        description: Whether Table 2 takes them as known. The simulated fits never do.
        type: boolean
