"""Write a reply as XML, with the names that its schema gives."""

from xml.sax.saxutils import escape

from vonage_verify_contract.checking.bodies import xml_name


def to_xml(document, schema, value, name="root"):
    schema = document.flatten(schema)
    tag = xml_name(document, schema, name)
    if isinstance(value, list):
        items = "".join(to_xml(document, schema["items"], item, name) for item in value)
        return f"<{tag}>{items}</{tag}>" if schema.get("xml", {}).get("wrapped") else items
    if isinstance(value, dict):
        members = schema["properties"]
        content = "".join(to_xml(document, members[key], value[key], key) for key in value)
    else:
        content = escape(value, {"\r": "&#13;"})
    return f"<{tag}>{content}</{tag}>"
