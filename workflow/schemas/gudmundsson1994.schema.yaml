$id: gudmundsson1994
type: object
additionalProperties: false
required: [model, retrospective_from, checks, sensitivity]
properties:
  model:
    $ref: "#/$defs/model"
    required:
      - natural_mortality
      - immigration
      - plateau_age
      - catch_error_sd
      - transient_sd
      - catch_error_correlation
      - transient_correlation
      - outliers
      - polynomial_degree
      - initial_sd
  retrospective_from:
    description: The first of the last years in Table 4. It cannot be later than the paper's.
    type: integer
    minimum: 1982
    maximum: 1984
  checks:
    type: object
    additionalProperties: false
    required: [h1_factor, natural_mortality_step, correlation]
    properties:
      h1_factor:
        description: h1 is held at its estimate times this, and over this.
        type: number
        exclusiveMinimum: 1
      natural_mortality_step:
        description: Added to M, to see the bias in F.
        type: number
        exclusiveMinimum: 0
      correlation:
        description: Between neighbouring ages, positive in H1 and negative in Q.
        type: number
        exclusiveMinimum: 0
        exclusiveMaximum: 1
  h1_profile:
    description: The values at which h1 is held, to trace the likelihood.
    type: array
    items: {type: number, exclusiveMinimum: 0}
  sensitivity:
    type: array
    items:
      type: object
      additionalProperties: false
      required: [label, changes]
      properties:
        label: {type: string, minLength: 1}
        changes: {$ref: "#/$defs/model", minProperties: 1}
$defs:
  year: {type: integer, minimum: 1977, maximum: 1990}
  age: {type: integer, minimum: 4, maximum: 10}
  by_age:
    type: array
    minItems: 7
    maxItems: 7
    items: {type: number, exclusiveMinimum: 0}
  correlation: {type: number, exclusiveMinimum: -1, exclusiveMaximum: 1}
  model:
    type: object
    additionalProperties: false
    properties:
      natural_mortality:
        description: M, per year.
        type: number
        exclusiveMinimum: 0
      immigration:
        description: Years and ages at which an estimated number of fish join the stock.
        type: array
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: [year, age]
          properties:
            year: {$ref: "#/$defs/year", minimum: 1978}
            age: {$ref: "#/$defs/age", minimum: 5}
      plateau_age:
        description: The age from which selectivity is flat (the paper's a_m, as an age).
        type: integer
        minimum: 5
        maximum: 9
      catch_error_sd:
        description: B(a), the relative SD of catch errors, youngest age first.
        $ref: "#/$defs/by_age"
      transient_sd:
        description: The relative SD of transient changes in F (H1), youngest age first.
        $ref: "#/$defs/by_age"
      catch_error_correlation:
        description: Of catch errors at neighbouring ages (Q).
        $ref: "#/$defs/correlation"
      transient_correlation:
        description: Of transient changes in F at neighbouring ages (H1).
        $ref: "#/$defs/correlation"
      outliers:
        description: Catches whose error SD is multiplied by a factor.
        type: array
        items:
          type: object
          additionalProperties: false
          required: [year, age, sd_factor]
          properties:
            year: {$ref: "#/$defs/year"}
            age: {$ref: "#/$defs/age"}
            sd_factor: {type: number, exclusiveMinimum: 0}
      prediction_outliers:
        description: Catches whose variance of prediction is multiplied by a factor.
        type: array
        items:
          type: object
          additionalProperties: false
          required: [year, age, variance_factor]
          properties:
            year: {$ref: "#/$defs/year", minimum: 1978}
            age: {$ref: "#/$defs/age"}
            variance_factor: {type: number, minimum: 1}
      only_adjacent_catch_errors:
        description: Catch errors are uncorrelated beyond the next age.
        type: boolean
      first_scale_years:
        description: The first year's error scale is the mean over this many years.
        type: integer
        minimum: 1
        maximum: 6
      start_up_passes:
        description: Of predicting and updating the first year's covariance.
        type: integer
        minimum: 1
        maximum: 10
      initial_abundance_sd:
        description: >-
          Of the stock before the start-up, in million fish times sigma. With null, initial_sd
          applies to its logarithm.
        type: [number, "null"]
        minimum: 0
      polynomial_degree:
        description: Of the first year's log F, above the youngest age.
        type: integer
        minimum: 0
      initial_sd:
        description: Of the states before the start-up, in units of sigma.
        type: number
        exclusiveMinimum: 0
