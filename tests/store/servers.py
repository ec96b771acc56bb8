"""Other ways to reach a test's own schema."""

import re

from sqlalchemy import make_url


def schema_of(url):
    return re.search(r"search_path=(\w+)", make_url(url).query["options"])[1]


def with_settings(url, **settings):
    """The URL of a connection that has these settings, as it would if they were the server's defaults."""
    settings = {"search_path": schema_of(url), **settings}
    options = " ".join(f"-c{name}=" + str(value).replace(" ", r"\ ") for name, value in settings.items())
    return make_url(url).update_query_dict({"options": options}).render_as_string(hide_password=False)
