"""The Lowestoft format of ICES stock assessments."""
