description: Data sets to fit, by the name of their folder under results/own.
type: object
propertyNames: {type: string, pattern: '^\w[\w-]*$'}
additionalProperties:
  type: object
  additionalProperties: false
  required: [model, input]
  properties:
    model: {type: string, description: As in `fishkalman fit`.}
    input: {type: [string, integer], description: A table or a folder.}
    options:
      type: object
      description: Those of the command. A list or a mapping repeats an option.
      propertyNames: {type: string}
