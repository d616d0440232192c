$id: kimura1996
type: object
additionalProperties: false
required: [tuna, ratio_profile, simulation, resampling]
properties:
  tuna:
    description: The fits to Table 1.
    type: object
    additionalProperties: false
    required: [index_divisor, dynamics, variances]
    properties:
      index_divisor:
        description: The printed index is divided by this.
        $ref: "#/$defs/positive"
      other_divisors:
        description: Tried too, to see whether a verdict hangs on the divisor.
        type: array
        items: {$ref: "#/$defs/positive"}
      dynamics:
        $ref: "#/$defs/dynamics"
        required: [natural_mortality, rho, omega]
        unevaluatedProperties: false
      variances:
        type: object
        required: [D1, D2]
        propertyNames: {enum: [D1, D2]}
        additionalProperties: {$ref: "#/$defs/variances", unevaluatedProperties: false}
  ratio_profile:
    description: Figure 1, on a logarithmic grid of the ratio of process to measurement variance.
    type: object
    additionalProperties: false
    required: [lowest, highest, points, scenario, simulated_series]
    properties:
      lowest: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
      highest: {type: number, exclusiveMinimum: 1}
      points: {type: integer, minimum: 3}
      scenario: {$ref: "#/$defs/scenario_name"}
      simulated_series: {type: integer, minimum: 1}
  simulation:
    type: object
    additionalProperties: false
    required: [replications, replications_per_job, error_years, runaway, design, scenarios]
    properties:
      replications:
        description: For each scenario. At least the paper's own number.
        type: integer
        minimum: 100
      replications_per_job:
        description: Only divides up the work; results do not depend on it.
        type: integer
        minimum: 1
      error_years:
        description: The columns of Figures 3-5, counted from 1.
        type: array
        minItems: 1
        uniqueItems: true
        items: {type: integer, minimum: 1}
      runaway:
        description: A fit has failed if its first biomass is this many times the largest catch.
        $ref: "#/$defs/positive"
      design:
        $ref: "#/$defs/design"
        required:
          - seed
          - n_years
          - mean_catch
          - catch_cv
          - recruitment
          - catchability
          - natural_mortality
          - rho
          - omega
          - only_ratio_known
        unevaluatedProperties: false
      scenarios:
        type: object
        required: [S1, S2, S3, SP1, SP2]
        propertyNames: {$ref: "#/$defs/scenario_name"}
        additionalProperties:
          allOf: [{$ref: "#/$defs/design"}, {$ref: "#/$defs/variances"}]
          unevaluatedProperties: false
  two_stage:
    description: The paper's own search, on the first replications of each scenario.
    type: object
    additionalProperties: false
    required: [replications, catchabilities]
    properties:
      replications: {type: integer, minimum: 2}
      catchabilities:
        description: The grid of the filter's first stage.
        type: object
        additionalProperties: false
        required: [lowest, highest, points]
        properties:
          lowest: {$ref: "#/$defs/positive"}
          highest: {$ref: "#/$defs/positive"}
          points: {type: integer, minimum: 1}
  resampling:
    description: Studies of the paper's size, drawn from ours to measure Monte Carlo error.
    type: object
    additionalProperties: false
    required: [seed, batches]
    properties:
      seed: {type: integer, minimum: 0}
      batches: {type: integer, minimum: 1000}
$defs:
  positive: {type: number, exclusiveMinimum: 0}
  scenario_name: {enum: [S1, S2, S3, SP1, SP2]}
  dynamics:
    type: object
    properties:
      natural_mortality: {$ref: "#/$defs/positive", description: "M, per year."}
      rho: {type: number, minimum: 0, description: Brody's growth coefficient.}
      omega: {type: number, minimum: 0, maximum: 1, description: Zero for Deriso's form.}
  variances:
    type: object
    required: [measurement_variance, process_variance]
    properties:
      measurement_variance: {$ref: "#/$defs/positive", description: Of the index.}
      process_variance: {type: number, minimum: 0, description: Of recruitment.}
  design:
    $ref: "#/$defs/dynamics"
    properties:
      seed: {type: integer, minimum: 0}
      n_years: {type: integer, minimum: 5}
      mean_catch: {$ref: "#/$defs/positive", description: In million pounds.}
      catch_cv: {type: number, minimum: 0}
      recruitment: {$ref: "#/$defs/positive", description: "R1, in million pounds."}
      catchability: {$ref: "#/$defs/positive", description: Lambda.}
      only_ratio_known:
        description: The filter is told the ratio of the variances, and estimates their size.
        type: boolean
