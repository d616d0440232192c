"""The target `download_stocks`, against a server of the test's own."""

from hashlib import sha256
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
import yaml

pytestmark = pytest.mark.workflow

FILES = {"cn.dat": b"catches\r\n", "nm.dat": b"mortality\r\n"}


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path.rpartition("/")[2]
            self.server.paths.append(self.path)
            self.server.asked.append(name)
            self.send_response(200)
            self.send_header("Content-Length", str(len(FILES[name])))
            self.end_headers()
            self.wfile.write(self.server.bodies[name])

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.paths, server.bodies = [], [], dict(FILES)
        Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def test_only_whole_and_right_files_are_kept(fresh, server):
    checksums = {name: sha256(body).hexdigest() for name, body in FILES.items()}
    stocks = {"cod": {"title": "Cod", "path": "tests/cod", "files": checksums}}
    (fresh.folder / "data/nielsen2011/stocks.yaml").write_text(yaml.safe_dump(stocks))
    (fresh.folder / "real").mkdir()
    url, folder = f"http://127.0.0.1:{server.server_port}/pinned", fresh.folder / "real/stocks/cod"
    options = fresh.override({"external_data": "real", "nielsen2011": {"download_url": url}})

    def download(succeeds=False):
        output = fresh.run("download_stocks", *options, succeeds=succeeds)
        return output, {path.name: path.read_bytes() for path in folder.iterdir()}

    assert "download_stocks" not in fresh.due(*options)
    for body, message in ((b"mortal", "the connection broke"), (b"Mortality\r\n", "the SHA-256")):
        server.bodies["nm.dat"] = body
        output, kept = download()
        assert message in output
        assert kept == {"cn.dat": FILES["cn.dat"]}

    server.bodies = FILES
    assert download(succeeds=True)[1] == FILES
    assert server.asked.count("cn.dat") == 1

    (folder / "cn.dat").write_bytes(b"edited")
    output, kept = download()
    assert "differs from the pinned file" in output
    assert kept["cn.dat"] == b"edited"


def test_assessments_come_from_their_own_commits_on_the_same_server(fresh, server):
    files = {"cn.dat": ["a stock/cn.dat", sha256(FILES["cn.dat"]).hexdigest()]}
    cases = {"cod": {"repository": "group/runs", "commit": "abc", "files": files}}
    (fresh.folder / "data/nielsen2011/assessments.yaml").write_text(yaml.safe_dump(cases))
    (fresh.folder / "data/nielsen2011/stocks.yaml").write_text("{}")
    (fresh.folder / "real").mkdir()
    url = f"http://127.0.0.1:{server.server_port}/fishfollower/SAM/c6cf"
    options = fresh.override({"external_data": "real", "nielsen2011": {"download_url": url}})
    fresh.run("download_stocks", *options)
    assert server.paths == ["/group/runs/abc/a%20stock/cn.dat"]
    assert (fresh.folder / "real/assessments/cod/cn.dat").read_bytes() == FILES["cn.dat"]
