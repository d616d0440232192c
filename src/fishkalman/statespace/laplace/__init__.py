"""The Laplace approximation, for states that interact only with their neighbours in time.

A model is a list of `Terms`. Number the states in time order: the Hessian is then banded, and the
likelihood and its exact gradient take linear time.
"""
