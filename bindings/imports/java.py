"""Writes the Java imports and result classes."""

from __future__ import annotations

from csharp import READERS, SCALARS
from header import LENGTHS, Field, Function, Header, Struct, Value, camel, pascal, result_of

NOTICE = "// Generated from swo.h, by bindings/imports/generate.py.\npackage swo;\n\n"
FIELDS = {"flag": "boolean", "text": "String", "text?": "String", "date": "java.time.OffsetDateTime", "size_t": "int",
          "const int64_t*": "long[]", "const void*": "byte[]"}


def crossing(value: Value, header: Header) -> tuple[str, str, str]:
    """The parameter of the import, that of its wrapper, and the argument that the wrapper passes."""
    name, scalar = camel(value.name), SCALARS.get(value.type)
    size = next((struct.size for struct in header.structs if struct.name == value.type), 0)
    return {
        "scalar": (f"{scalar} {name}", f"{scalar} {name}", name),
        "pointer": (f"Pointer {name}", f"Pointer {name}", name),
        "array": (f"{scalar}[] {name}", f"{scalar}[] {name}", name),
        "bytes": (f"byte[] {name}, long {name}Size", f"byte[] {name}", f"{name}, {name} == null ? 0 : {name}.length"),
        "text": (f"Pointer {name}", f"String {name}", f"call.text({name})"),
        "texts": (f"Pointer {name}", f"List<String> {name}", f"call.texts({name})"),
        "time": (f"Pointer {name}", f"Moment {name}", f"call.time({name})"),
        "handle": (f"Pointer {name}", f"Handle {name}", f"call.hold({name})"),
        "made": ("Pointer result", "", "call.result(8)"),
        "stored": ("Pointer result", "", "call.result(8)"),
        "filled": ("Pointer result", "", f"call.struct({size})"),
    }[value.kind]


def read_result(result: Value) -> tuple[str, str]:
    if result.kind == "made":
        return "Handle", f"new Handle(call.result.getPointer(0), Api::{result.type}_free)"
    if result.kind == "filled":
        return pascal(result.type), f"new {pascal(result.type)}(call.result)"
    return SCALARS[result.type], f"call.result.get{SCALARS[result.type].capitalize()}(0)"


def write_function(function: Function, header: Header) -> str:
    parts = [crossing(value, header) for value in function.parameters]
    imported = [part[0] for part in parts] + ["Pointer error"] * function.can_fail
    native = {"nothing": "void", "text": "Pointer"}.get(function.returned.kind) or SCALARS[function.returned.type]
    declaration = f"    static native {native} {function.name}({', '.join(imported)});\n"
    if function.name.endswith("_free"):
        return declaration
    invocation = f"{function.name}({', '.join([part[2] for part in parts] + ['call.error()'] * function.can_fail)})"
    if function.can_fail:
        returned, body = "void", f"call.check({invocation});"
        if result := result_of(function):
            returned, reading = read_result(result)
            body += f" return {reading};"
    elif function.returned.kind == "text":
        returned, body = "String", f"return Read.utf8({invocation});"
    else:
        returned, body = native, ("" if native == "void" else "return ") + invocation + ";"
    body = f"try (Call call = new Call()) {{ {body} }}" if "call." in body else body
    return declaration + f"    static {returned} {camel(function.name)}({', '.join(part[1] for part in parts if part[1])}) {{ {body} }}\n"


def write_reading(struct: Struct, field: Field) -> str:
    count = ""
    if field.name in LENGTHS:
        count = f", {LENGTHS[field.name][1]} * Read.asInt(raw, {struct.offset_of(LENGTHS[field.name][0])})"
    return f"        {camel(field.name)} = Read.as{READERS[field.type]}(raw, {field.offset}{count});\n"


def write_struct(struct: Struct) -> str:
    name = pascal(struct.name)
    typed = [(FIELDS.get(field.type) or SCALARS[field.type], camel(field.name), field.doc) for field in struct.shown()]
    members = "".join(f"    private final {type_} {member};\n" for type_, member, _ in typed)
    readings = "".join(write_reading(struct, field) for field in struct.shown())
    getters = "".join(f"\n    /** {doc} */\n    public {type_} {member}() {{ return {member}{'.clone()' * type_.endswith('[]')}; }}\n"
                      for type_, member, doc in typed)
    return (f"{NOTICE}/** {struct.doc} */\npublic final class {name} {{\n{members}\n"
            f"    {name}(com.sun.jna.Pointer raw) {{\n{readings}    }}\n{getters}}}\n")


def files(header: Header) -> dict[str, str]:
    calls = "".join(write_function(function, header) for function in header.functions)
    api = (f"{NOTICE}import com.sun.jna.Pointer;\nimport java.util.List;\n\nfinal class Api {{\n"
           f"    static final int HEADER_VERSION = {header.version};\n\n    private Api() {{}}\n\n{calls}}}\n")
    return {"Api.java": api} | {pascal(struct.name) + ".java": write_struct(struct) for struct in header.structs}
