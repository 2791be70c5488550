"""The paper: truth values, typed unification, derivations, trees and blame."""
