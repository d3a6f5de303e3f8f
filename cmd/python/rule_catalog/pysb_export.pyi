# The wheel takes this module from cmd/catalog/internal/python, where the program embeds it too.
import pysb

def to_bngl(model: pysb.Model) -> str: ...
