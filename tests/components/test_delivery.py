import gzip
import re

import pytest

from fitchlab.app import create_app

GZIP = {"Accept-Encoding": "gzip, deflate"}


@pytest.fixture(scope="module")
def client():
    return create_app().server.test_client()


def test_a_file_is_packed_once_and_only_for_those_who_ask(client, monkeypatch):
    address = re.search(r'src="([^"]*cytoscape[^"]*)"', client.get("/").text)[1]
    plain, first = client.get(address), client.get(address, headers=GZIP)
    monkeypatch.delattr(gzip, "compress")
    assert gzip.decompress(first.data) == plain.data
    assert client.get(address, headers=GZIP).data == first.data
    assert client.get(address, headers={"Accept-Encoding": "gzip;q=0"}).data == plain.data
    assert "Accept-Encoding" in plain.vary


def test_a_module_is_kept_for_good_only_under_the_address_of_its_content(client):
    address = re.search(r'src="([^"]*main.js[^"]*)"', client.get("/").text)[1]
    assert client.get(address).cache_control.immutable
    for other in (address + "0", address.partition("?")[0]):
        assert client.get(other).cache_control.no_cache
