"""Display, drawing and files for the book and the notebooks. It holds no mathematics.

It is installed with twlib, so that a downloaded chapter or a notebook runs from any folder.
"""
