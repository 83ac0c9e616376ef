"""The operations of v2 on templates and their fragments."""

import math

from vonage_verify_contract.documents.openapi import Json

from .._core.templates import Fragment, Template
from .._service.exchanges import Reply, iso_time
from .._state import Handler, ValidCall

_PAGE_SIZE = 10


def _template(call: ValidCall) -> Template:
    return call.state.templates.get(call.values["template_id"])


def _fragment(call: ValidCall) -> Fragment:
    return _template(call).fragment(call.values["template_fragment_id"])


def _url(call: ValidCall, *segments: str) -> str:
    path = call.state.settings.path_of("listTemplates", "/v2/verify/templates")
    return "/".join([call.origin + path.rstrip("/"), *segments])


def _links(**urls: str) -> Json:
    return {name: {"href": url} for name, url in urls.items()}


def _show_template(call: ValidCall, template: Template) -> Json:
    url = _url(call, template.id)
    return {
        "template_id": template.id,
        "name": template.name,
        "is_default": call.state.templates.default is template,
        "_links": _links(self=url, fragments=f"{url}/template_fragments"),
    }


def _show_fragment(call: ValidCall, fragment: Fragment) -> Json:
    url = _url(call, call.values["template_id"])
    return {
        "template_fragment_id": fragment.id,
        "channel": fragment.channel,
        "locale": fragment.locale,
        "text": fragment.text,
        "date_updated": iso_time(fragment.updated_at),
        "date_created": iso_time(fragment.created_at),
        "_links": _links(self=f"{url}/template_fragments/{fragment.id}", template=url),
    }


def _page(call: ValidCall, url: str, name: str, items: list[Json]) -> Reply:
    size, page = call.values.get("page_size", _PAGE_SIZE), call.values.get("page", 1)
    last = max(1, math.ceil(len(items) / size))
    pages = {"self": page, "first": 1, "last": last, "prev": page - 1, "next": page + 1}
    urls = {
        link: f"{url}?page_size={size}&page={number}"
        for link, number in pages.items()
        if link == "self" or 1 <= number <= last
    }
    body = {
        "page_size": size,
        "page": page,
        "total_pages": last,
        "total_items": len(items),
        "_embedded": {name: items[(page - 1) * size : page * size]},
        "_links": _links(**urls),
    }
    return Reply(200, body)


def _list_templates(call: ValidCall) -> Reply:
    items = [_show_template(call, template) for template in call.state.templates.by_id.values()]
    return _page(call, _url(call), "templates", items)


def _create_template(call: ValidCall) -> Reply:
    return Reply(201, _show_template(call, call.state.templates.create(call.values["name"])))


def _get_template(call: ValidCall) -> Reply:
    return Reply(200, _show_template(call, _template(call)))


def _update_template(call: ValidCall) -> Reply:
    name, is_default = call.values.get("name"), call.values.get("is_default")
    call.state.templates.update(_template(call), name, is_default)
    return _get_template(call)


def _delete_template(call: ValidCall) -> Reply:
    call.state.templates.delete(_template(call))
    return Reply(204)


def _list_fragments(call: ValidCall) -> Reply:
    template = _template(call)
    items = [_show_fragment(call, fragment) for fragment in template.fragments.values()]
    return _page(call, _url(call, template.id, "template_fragments"), "template_fragments", items)


def _create_fragment(call: ValidCall) -> Reply:
    channel, locale, text = (call.values[name] for name in ("channel", "locale", "text"))
    fragment = call.state.templates.add_fragment(_template(call), channel, locale, text)
    return Reply(201, _show_fragment(call, fragment))


def _get_fragment(call: ValidCall) -> Reply:
    return Reply(200, _show_fragment(call, _fragment(call)))


def _update_fragment(call: ValidCall) -> Reply:
    fragment = _fragment(call)
    fragment.text, fragment.updated_at = call.values["text"], call.state.clock.now
    return _get_fragment(call)


def _delete_fragment(call: ValidCall) -> Reply:
    del _template(call).fragments[_fragment(call).id]
    return Reply(204)


HANDLERS: dict[str, Handler] = {
    "listTemplates": _list_templates,
    "createTemplate": _create_template,
    "getTemplate": _get_template,
    "updateTemplate": _update_template,
    "deleteTemplate": _delete_template,
    "listTemplateFragments": _list_fragments,
    "addTemplateFragmentToTemplate": _create_fragment,
    "getTemplateFragment": _get_fragment,
    "updateTemplateFragment": _update_fragment,
    "deleteTemplateFragment": _delete_fragment,
}
