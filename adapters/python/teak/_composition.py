"""Compositions, in each of the forms that a caller may give them."""

from typing import Any

from teak import _labelled
from teak._arrays import as_reals, stack
from teak._errors import Error, unknown
from teak._plan import Names


def tracer_names(tracers: Any, tracer_species: Any, all_species: Names) -> Names:
    """The species of each tracer: those that the tracers carry, or those named, or else all of the solver's."""
    carried = _labelled.item_labels("tracers", tracers)
    if carried is not None and tracer_species is not None:
        raise Error("these tracers carry their own names, so tracer_species must be left out")
    if carried is not None:
        return carried
    return all_species if tracer_species is None else as_names(tracer_species)


def as_names(names: Any) -> Names:
    return (names,) if isinstance(names, str) else tuple(names)


def order_items(name: str, amounts: Any, order: Names) -> Any:
    """Elements or tracers as one array, whose last axis is in this order."""
    if not order:
        raise Error(f"{name} is empty")
    carried = _labelled.item_labels(name, amounts)
    if carried is not None:
        for item in carried:
            if item not in order:
                raise unknown("element", item, order)
        if missing := [item for item in order if item not in carried]:
            raise Error(f"{name} lacks {', '.join(missing)}; give 0 for what is absent")

    if _labelled.is_labelled(amounts):
        return _labelled.order_items(name, amounts, order)
    if _labelled.has_keys(amounts):
        if any(_labelled.is_labelled(amounts[item]) for item in order):
            return _labelled.stack(name, amounts, order)
        return stack(name, amounts, order)
    array = amounts if hasattr(amounts, "shape") else as_reals(name, amounts)
    if tuple(array.shape[-1:]) != (len(order),):
        raise Error(f"the last axis of {name} must hold its {len(order)} items, but its shape is {array.shape}")
    return array
