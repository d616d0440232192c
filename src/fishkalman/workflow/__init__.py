"""What the Snakemake workflow needs beyond the science."""
