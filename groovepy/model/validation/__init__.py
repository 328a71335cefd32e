"""Every check that can be made on the model. What passes `validate` is well formed."""

from groovepy.model.validation.grammar import check_rule, validate
from groovepy.model.validation.graphs import check_graph
from groovepy.model.validation.type_graph import check_types

__all__ = ["check_graph", "check_rule", "check_types", "validate"]
