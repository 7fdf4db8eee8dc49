"""Lets compiled functions hand one another a named tuple of arrays as a single pointer.

numba hands a tuple over field by field, and tests every index for being negative. For the plant's twenty
arrays that would cost more than the events do. The kernel's functions read the same either way.
"""

import operator
from typing import Any

from numba.core import cgutils, types
from numba.core.imputils import impl_ret_borrowed
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, infer_global
from numba.extending import intrinsic, lower_builtin, lower_getattr_generic, models, register_model


class _Reference(types.Type):
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"reference to {target._code}")

    @property
    def key(self) -> Any:
        return self.target

    def fields_at(self, context: Any, builder: Any, address: Any) -> Any:
        return builder.bitcast(address, context.get_value_type(self.target).as_pointer())


class _TupleReference(_Reference):
    """Its attributes are the tuple's."""


class _RowsReference(_Reference):
    """An array of records, which has a length and can be indexed from zero."""


register_model(_TupleReference)(models.OpaqueModel)
register_model(_RowsReference)(models.OpaqueModel)


@intrinsic
def by_reference(_: Any, target: Any) -> Any:
    """The reference holds for as long as the function that made it runs."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.bitcast(cgutils.alloca_once_value(builder, arguments[0]), cgutils.voidptr_t)

    return _TupleReference(target)(target), build


def _type_of_field(reference: _TupleReference, name: str) -> Any:
    array = reference.target[reference.target.fields.index(name)]
    return _RowsReference(array) if isinstance(array.dtype, types.Record) else array


@infer_getattr
class _FieldTypes(AttributeTemplate):
    key = _TupleReference

    def generic_resolve(self, reference: _TupleReference, name: str) -> Any:
        return _type_of_field(reference, name)


@lower_getattr_generic(_TupleReference)
def _field(context: Any, builder: Any, reference: _TupleReference, address: Any, name: str) -> Any:
    fields = reference.fields_at(context, builder, address)
    field = cgutils.gep_inbounds(builder, fields, 0, reference.target.fields.index(name))
    if isinstance(kind := _type_of_field(reference, name), _RowsReference):
        return builder.bitcast(field, cgutils.voidptr_t)
    return impl_ret_borrowed(context, builder, kind, builder.load(field))


def _array(context: Any, builder: Any, rows: _RowsReference, address: Any) -> Any:
    return context.make_array(rows.target)(context, builder, ref=rows.fields_at(context, builder, address))


@infer_global(operator.getitem)
class _RowType(AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        rows = arguments[0]
        return rows.target.dtype(rows, types.intp) if isinstance(rows, _RowsReference) else None


@lower_builtin(operator.getitem, _RowsReference, types.intp)
def _row(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    rows, index = _array(context, builder, signature.args[0], arguments[0]), arguments[1]
    if context.enable_boundscheck:  # NUMBA_BOUNDSCHECK=1 turns it on.
        cgutils.do_boundscheck(context, builder, index, rows.nitems)
    return builder.gep(rows.data, [index])


@infer_global(len)
class _LengthType(AbstractTemplate):
    def generic(self, arguments: Any, _: Any) -> Any:
        return types.intp(*arguments) if isinstance(arguments[0], _RowsReference) else None


@lower_builtin(len, _RowsReference)
def _length(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return _array(context, builder, signature.args[0], arguments[0]).nitems
