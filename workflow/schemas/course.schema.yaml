type: object
additionalProperties: false
required: [seed, students]
properties:
  seed: {type: integer, minimum: 0, description: With a student's name it sets their data.}
  students:
    type: array
    uniqueItems: true
    items: {type: [string, integer]}
