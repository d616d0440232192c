title: a made-up paper on seedlings

# The tolerance is the printed rounding. If the paper's method calls for more, state it here
# before you look at your results:
# relative: 0.01

# Results that stand in the text.
claims:
  - item: Fertilised seedlings reached 17 cm
    printed: "17"
    regenerated: {table: table1, row: fertiliser, column: height}
