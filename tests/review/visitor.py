"""Going through the pages by their own links and forms, without a browser."""

from urllib.parse import urlencode

import lxml.html
from werkzeug.datastructures import MultiDict

from vocflow.review.pages.app import create_app

ORIGIN = "http://localhost"


class Visitor:
    def __init__(self, desk):
        self.client = create_app(desk).test_client()

    def open(self, address):
        return Page(self, self.client.get(address, follow_redirects=True))

    def source(self, name, inventory="national/DE"):
        return self.open(f"/?{urlencode({'inventory': inventory, 'find': name})}").follow(name)


class Page:
    def __init__(self, visitor, response):
        self.visitor, self.status = visitor, response.status_code
        self.address = response.request.url
        self.root = lxml.html.fromstring(response.text, base_url=self.address)
        self.root.make_links_absolute()

    @property
    def text(self):
        return words(self.root.get_element_by_id("content"))

    def rows(self, path="//table"):
        return [[words(cell) for cell in row] for row in self.root.xpath(f"{path}//tr[td[normalize-space()]]")]

    def follow(self, text):
        return self.visitor.open(self.root.xpath("//a[starts-with(normalize-space(), $text)]/@href", text=text)[0])

    def press(self, label, fields=(), origin=ORIGIN):
        button = self.root.xpath("//button[normalize-space() = $label or @aria-label = $label]", label=label)[0]
        form = next(button.iterancestors("form"))
        values = MultiDict(form.form_values())
        for name, value in dict(fields).items():
            assert name in form.inputs, name
            values.setlist(name, value if isinstance(value, list) else [value])
        if button.get("name"):
            values[button.get("name")] = button.get("value", "")
        address = (form.action or self.address).partition("#")[0]
        if form.method == "GET":
            return self.visitor.open(f"{address.partition('?')[0]}?{urlencode(list(values.items(multi=True)))}")
        headers = {"Origin": origin} if origin else {}
        return Page(
            self.visitor, self.visitor.client.post(address, data=values, headers=headers, follow_redirects=True)
        )


def words(element):
    return " ".join(" ".join(element.itertext()).split())
