"""Writes the Java imports, setters, result classes and enums."""

from __future__ import annotations

from csharp import READERS, SCALARS
from header import Field, Function, Header, Struct, Value, camel, pascal, result_of
from kinds import KINDS, UNKNOWN, Kind, typed_fields
from rows import ROWS
from setters import CLEARABLE_OWNERS, Setter, clearable_fields, setters

NOTICE = "// Generated from swo.h, by bindings/imports/generate.py.\npackage swo;\n\n"
FIELDS = {"flag": "boolean", "text": "String", "text?": "String", "date": "java.time.OffsetDateTime", "size_t": "int",
          "const int64_t*": "long[]", "const void*": "byte[]", "int64_t?": "Long", "double?": "Double",
          "instant": "java.time.OffsetDateTime"}
ARGUMENTS = {"text": "(String) {}", "time": "Moment.read({})", "double": "((Number) {}).doubleValue()",
             "int32_t": "(Boolean) {} ? 1 : 0", "int64_t": "to.units({})"}


def crossing(value: Value, header: Header) -> tuple[str, str, str]:
    """The parameter of the import, that of its wrapper, and the argument that the wrapper passes."""
    name, scalar = camel(value.name), SCALARS.get(value.type)
    size = next((struct.size for struct in header.structs if struct.name == value.type), 0)
    return {
        "scalar": (f"{scalar} {name}", f"{scalar} {name}", name),
        "pointer": (f"Pointer {name}", f"Pointer {name}", name),
        "array": (f"{scalar}[] {name}", f"{scalar}[] {name}", name),
        "bytes": (f"byte[] {name}, long {name}Size", f"byte[] {name}", f"{name}, {name} == null ? 0 : {name}.length"),
        "text": (f"long {name}", f"String {name}", f"call.text({name})"),
        "texts": (f"long {name}", f"List<String> {name}", f"call.texts({name})"),
        "time": (f"long {name}", f"Moment {name}", f"call.time({name})"),
        "handle": (f"long {name}", f"Handle {name}", f"call.hold({name})"),
        "made": ("long result", "", "call.result()"),
        "stored": ("long result", "", "call.result()"),
        "filled": ("long result", "", f"call.struct({size})"),
    }[value.kind]


def read_result(result: Value) -> tuple[str, str]:
    if result.kind == "made":
        return "Handle", f"new Handle(Read.pointer(call.result, 0), Api::{result.type}_free)"
    if result.kind == "filled":
        return pascal(result.type), f"new {pascal(result.type)}(call.result)"
    return SCALARS[result.type], f"call.result.get{SCALARS[result.type].capitalize()}(0)"


def write_function(function: Function, header: Header) -> str:
    parts = [crossing(value, header) for value in function.parameters]
    imported = [part[0] for part in parts] + ["long error"] * function.can_fail
    native = {"nothing": "void", "text": "Pointer"}.get(function.returned.kind) or SCALARS[function.returned.type]
    if function.name.endswith("_free"):
        return f"    static native void {function.name}(Pointer handle);\n"
    declaration = f"    static native {native} {function.name}({', '.join(imported)});\n"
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
    body = f"try (Call call = Call.begin()) {{ {body} }}" if "call." in body else body
    parameters = ", ".join(part[1] for part in parts if part[1])
    return declaration + f"    static {returned} {camel(function.name)}({parameters}) {{ {body} }}\n"


def write_setter(setter: Setter) -> str:
    call = f"Api.{camel(setter.function.name)}(to.builder, to.id, "
    argument = ARGUMENTS[setter.value_type]
    if setter.sets_entry:
        body = f"Json.object(value).forEach((name, item) -> {call}name, {argument.format('item')}))"
    else:
        body = f"{call}{argument.format('value')})"
    return f'            case "{setter.field}": {body}; return true;\n'


def write_setters(header: Header) -> str:
    plain = [setter for setter in setters(header) if setter.is_plain]
    owners = list(dict.fromkeys(setter.owner for setter in plain))

    def method(name: str, key: str, cases: list[str]) -> str:
        return (f"\n    static boolean {name}(Target to, String field, Object value) {{\n"
                f"        switch ({key}) {{\n{''.join(cases)}            default: return false;\n        }}\n    }}\n")

    methods = method("tryWrite", "to.kind",
                     [f'            case "{owner}": return {owner}(to, field, value);\n' for owner in owners])
    for owner in owners:
        methods += method(owner, "field", [write_setter(setter) for setter in plain if setter.owner == owner])
    return NOTICE + f"// clang-format off\nfinal class Setters {{\n    private Setters() {{}}\n{methods}}}\n"


def write_enum(name: str, doc: str, words: dict[str, str]) -> str:
    members = "".join(f"    /** {text} */\n    {word.upper()},\n" for word, text in words.items())
    return f"/** {doc} */\npublic enum {name} {{\n{members}}}\n"


def write_typed_getter(field: Field, kind: Kind) -> str:
    name, source = pascal(kind.name), camel(field.name)
    return (f"\n    /** {{@link #{source}()}} as an enum. */\n"
            f"    public {name} {camel(kind.name)}() {{ return Read.constant({source}, {name}.UNKNOWN); }}\n")


def write_struct(struct: Struct) -> str:
    name, variables, readings, getters = pascal(struct.name), "", "", ""
    for field in struct.shown():
        type_, member = FIELDS.get(field.type) or SCALARS[field.type], camel(field.name)
        variables += f"    private final {type_} {member};\n"
        arguments = struct.reading_arguments(field, "Read.asInt")
        readings += f"        {member} = Read.as{READERS[field.type]}({arguments});\n"
        getters += (f"\n    /** {field.doc} */\n"
                    f"    public {type_} {member}() {{ return {member}{'.clone()' * type_.endswith('[]')}; }}\n")
    getters += "".join(write_typed_getter(*pair) for pair in typed_fields(struct))
    members = ", ".join(f'"{camel(field.name)}", {camel(field.name)}' for field in struct.shown())
    raw = "java.util.Map<String, Object>" if struct.is_row else "java.nio.ByteBuffer"
    return (f"/** {struct.doc} */\npublic final class {name} extends Value {{\n{variables}\n"
            f"    {name}({raw} raw) {{\n{readings}    }}\n{getters}\n"
            f"    @Override\n    Object[] members() {{ return new Object[] {{{members}}}; }}\n}}\n")


def files(header: Header) -> dict[str, str]:
    calls = "".join(write_function(function, header) for function in header.functions)
    classes = {
        "Api": "import com.sun.jna.Pointer;\nimport java.util.List;\n\nfinal class Api {\n"
               f"    static final int HEADER_VERSION = {header.version};\n\n    private Api() {{}}\n\n{calls}}}\n",
    }
    classes |= {pascal(struct.name): write_struct(struct) for struct in header.structs + ROWS}
    for kind in KINDS:
        classes[pascal(kind.name)] = write_enum(pascal(kind.name), kind.doc, {"unknown": UNKNOWN} | kind.words)
    for owner in CLEARABLE_OWNERS:
        name, doc = pascal(owner) + "Field", f"A field of a {owner} that {{@link ProblemBuilder}} can clear."
        fields = {field: f"The {owner}'s {{@code {field}}}." for field in clearable_fields(header, owner)}
        classes[name] = write_enum(name, doc, fields)
    return {f"{name}.java": NOTICE + text for name, text in classes.items()}
