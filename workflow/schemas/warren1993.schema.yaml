$id: warren1993
type: object
additionalProperties: false
required: [reconstruction, growth, northern_cod]
properties:
  reconstruction:
    description: Samples built from the filtered columns, and Table 9.
    type: object
    additionalProperties: false
    required: [fish, covariance_unit, seed, draws]
    properties:
      fish:
        description: In a year's sample. The ends of the range serve only for the tolerance.
        type: object
        required: [fewest, usual, most]
        propertyNames: {enum: [fewest, usual, most]}
        additionalProperties: {type: integer, minimum: 4}
      covariance_unit:
        description: To which the covariances behind the printed correlations were rounded.
        $ref: "#/$defs/positive"
      seed: {$ref: "#/$defs/seed"}
      draws: {description: Of the digits that rounding hid., type: integer, minimum: 1000}
  growth:
    description: Simulated surveys. Figures 5-12 show the first replication.
    type: object
    additionalProperties: false
    required: [seed, replications, age, design, divisions]
    properties:
      seed: {$ref: "#/$defs/seed"}
      replications: {description: For each division., type: integer, minimum: 2}
      age: {description: At which weight and growth rate are shown., type: integer, minimum: 2}
      design:
        type: object
        additionalProperties: false
        required: [last_year, youngest_age, numbers, variances]
        properties:
          last_year: {type: integer}
          youngest_age: {type: integer, minimum: 0}
          numbers:
            description: Fish per tow at each age. The variance of a log weight is inverse to it.
            type: array
            minItems: 3
            items: {$ref: "#/$defs/positive"}
          variances:
            type: object
            additionalProperties: false
            required: [error_sd, intercept_step_sd, slope_step_sd, step_correlation]
            properties:
              error_sd: {$ref: "#/$defs/positive"}
              intercept_step_sd: {type: number, minimum: 0}
              slope_step_sd: {type: number, minimum: 0}
              step_correlation: {type: number, minimum: -1, maximum: 1}
      divisions:
        type: object
        required: [2J, 3K, 3L]
        propertyNames: {enum: [2J, 3K, 3L]}
        additionalProperties:
          type: object
          additionalProperties: false
          required: [first_year, oldest_in_last_year, age_offset, start]
          properties:
            first_year: {type: integer}
            oldest_in_last_year: {type: integer}
            age_offset: {type: number}
            start:
              description: Log a and b of the cohort before the first.
              type: object
              required: [intercept, slope]
              propertyNames: {enum: [intercept, slope]}
              additionalProperties: {type: number}
  northern_cod:
    description: The part of the real weights that is fitted.
    type: object
    additionalProperties: false
    required: [first_year, oldest_age]
    properties:
      first_year: {type: integer}
      oldest_age: {type: integer}
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  seed: {type: integer, minimum: 0}
