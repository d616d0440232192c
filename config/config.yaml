# Every assumption, seed and replication count. workflow/schemas/ says what each key means.

gudmundsson1994:
  model:
    # Stated in the paper.
    natural_mortality: 0.2
    immigration:
      - {year: 1981, age: 8}
      - {year: 1990, age: 6}
    # Not stated. Chosen by looking at Tables 2 and 3, which are therefore `calibrated`.
    plateau_age: 8
    catch_error_sd: [1, 1, 1, 1, 1, 1.5, 2]
    transient_sd: [2.5, 1, 1, 1, 1, 1, 1]
    catch_error_correlation: 0
    transient_correlation: 0
    outliers:
      - {year: 1981, age: 10, sd_factor: 3}
    polynomial_degree: 2
    # Not stated, and not tuned.
    initial_sd: 10

  retrospective_from: 1984

  # How hard to push when testing what the paper says in words.
  checks:
    h1_factor: 2
    natural_mortality_step: 0.1
    correlation: 0.3

  # Each is `model` with these changes.
  sensitivity:
    - {label: Plateau from age 7, changes: {plateau_age: 7}}
    - {label: Plateau from age 9, changes: {plateau_age: 9}}
    - {label: Catch errors alike at all ages, changes: {catch_error_sd: [1, 1, 1, 1, 1, 1, 1]}}
    - {label: Larger errors at age 10 only, changes: {catch_error_sd: [1, 1, 1, 1, 1, 1, 2]}}
    - {label: Still larger errors in old fish, changes: {catch_error_sd: [1, 1, 1, 1, 1, 2, 3]}}
    - {label: Transient F alike at all ages, changes: {transient_sd: [1, 1, 1, 1, 1, 1, 1]}}
    - {label: Less transient F at age 4, changes: {transient_sd: [2, 1, 1, 1, 1, 1, 1]}}
    - {label: More transient F at age 4, changes: {transient_sd: [3.5, 1, 1, 1, 1, 1, 1]}}
    - {label: Transient F correlated, changes: {transient_correlation: 0.3}}
    - {label: Transient F strongly correlated, changes: {transient_correlation: 0.6}}
    - {label: Catch errors negatively correlated, changes: {catch_error_correlation: -0.3}}
    - {label: Outlier at full weight, changes: {outliers: []}}
    - {label: Outlier given more weight, changes: {outliers: [{year: 1981, age: 10, sd_factor: 2}]}}
    - {label: Outlier nearly ignored, changes: {outliers: [{year: 1981, age: 10, sd_factor: 10}]}}
    - {label: First-year F linear in age, changes: {polynomial_degree: 1}}
    - {label: First-year F cubic in age, changes: {polynomial_degree: 3}}
    - {label: Tighter start-up, changes: {initial_sd: 3}}
    - {label: Vaguer start-up, changes: {initial_sd: 30}}
    - label: No adjustments at all
      changes:
        catch_error_sd: [1, 1, 1, 1, 1, 1, 1]
        transient_sd: [1, 1, 1, 1, 1, 1, 1]
        outliers: []

kimura1996:
  tuna:
    # Not stated. Only with this divisor is biomass in the range that the paper quotes.
    index_divisor: 10
    dynamics: {natural_mortality: 0.6, rho: 1, omega: 0}
    variances:
      D1: {measurement_variance: 46, process_variance: 32775}
      D2: {measurement_variance: 5000, process_variance: 1000}

  ratio_profile:
    lowest: 0.001
    highest: 1000
    points: 25
    scenario: S3
    simulated_series: 20

  simulation:
    replications: 2000
    replications_per_job: 1000
    error_years: [1, 17, 34]
    runaway: 100
    design:
      seed: 1996
      n_years: 34
      mean_catch: 141.8
      catch_cv: 0.2
      recruitment: 250
      catchability: 1
      natural_mortality: 0.6
      rho: 1
      omega: 0
      only_ratio_known: false
    # Each is `design` with these changes.
    scenarios:
      S1: {measurement_variance: 1000, process_variance: 1}
      S2: {measurement_variance: 1, process_variance: 1000}
      S3: {measurement_variance: 500, process_variance: 500}
      SP1:
        measurement_variance: 1
        process_variance: 1000
        natural_mortality: 0.3
        rho: 0.75
        omega: 0.75
      SP2: {measurement_variance: 500, process_variance: 500, only_ratio_known: true}

  resampling:
    seed: 1996
    batches: 40000
