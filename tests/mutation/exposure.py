"""Rewrites a module so that it does the same, while mutmut reaches more of it.

mutmut changes only the bodies of undecorated functions, and has no mutant that takes the best of
several values for the worst. Many acceptance rules are just that, or a property, or a constant.
"""

import ast

_OPPOSITES = {"min": "max", "any": "all", "np.minimum": "np.maximum"}
_OPPOSITES |= {other: one for one, other in _OPPOSITES.items()}


class _Exposer(ast.NodeTransformer):
    def __init__(self, constants):
        self.constants = constants

    def visit_Name(self, node):
        """A constant of the module is written out."""
        return self.constants.get(node.id, node) if isinstance(node.ctx, ast.Load) else node

    def visit_Constant(self, node):
        """A sentence becomes an f-string, which mutmut leaves. Single words are keys and states."""
        is_sentence = isinstance(node.value, str) and " " in node.value and "\n" not in node.value
        return ast.JoinedStr([node]) if is_sentence else node

    def visit_JoinedStr(self, node):
        return node

    def visit_Call(self, node):
        """`max` becomes `(min, max)[True]`, and mutmut turns True into False."""
        name = ast.unparse(self.generic_visit(node).func)
        if name in _OPPOSITES:
            node.func = ast.parse(f"({_OPPOSITES[name]}, {name})[True]", mode="eval").body
        return node

    def visit_FunctionDef(self, node):
        """A property is made after its function. A cache would hide the mutant, so it goes."""
        wrapper = " ".join(map(ast.unparse, self.generic_visit(node).decorator_list))
        if wrapper in ("property", "cached_property"):
            node.decorator_list = []
            return [node, *ast.parse(f"{node.name} = {wrapper}({node.name})").body]
        if wrapper.partition("(")[0] in ("cache", "lru_cache"):
            node.decorator_list = []
        return node


def _constants(module):
    for node in module.body:
        if isinstance(node, ast.Assign):
            (target,), value = node.targets, node.value
            several = isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple)
            pairs = zip(target.elts, value.elts, strict=True) if several else [(target, value)]
            yield from ((name.id, each) for name, each in pairs if _is_numeric(each))


def _is_numeric(node):
    if isinstance(node, ast.Tuple):
        return all(map(_is_numeric, node.elts))
    if isinstance(node, ast.UnaryOp):
        return _is_numeric(node.operand)
    return isinstance(node, ast.Constant) and isinstance(node.value, int | float)


def exposed(source):
    module = ast.parse(source)
    return ast.unparse(_Exposer(dict(_constants(module))).visit(module))
