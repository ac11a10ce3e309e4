"""The yardstick: a bare Django view that commits one row and pushes 2 KB to every socket.

It has the product's database settings and server options, and no middleware, sign-in or templates.
"""

import json
import os
import sys

import django
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import ProtocolTypeRouter
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.db import connection, models
from django.http import JsonResponse
from django.urls import path

from mci.server import serving as server
from mci.settings import DATABASES

# Django's own handler starts a thread for each request, which could not keep a connection.
DATABASES["default"]["CONN_MAX_AGE"] = 0
os.environ.pop("DJANGO_SETTINGS_MODULE", None)
settings.configure(DATABASES=DATABASES, ROOT_URLCONF=__name__, SECRET_KEY="bare", TRUSTED_PROXIES=[])
settings.ALLOWED_HOSTS = ["127.0.0.1"]
django.setup()
sockets = set()


class Row(models.Model):
    id = models.BigAutoField(primary_key=True)
    body = models.TextField()

    class Meta:
        app_label = "baseline"


async def commit_and_push(request):
    row = await Row.objects.acreate(body=request.body.decode())
    text = json.dumps({"seq": row.pk, "panels": "x" * 2048}, separators=(",", ":"))
    for socket in list(sockets):
        await socket.send(text_data=text)
    return JsonResponse({"results": [{"status": "applied", "seq": row.pk}]})


class Socket(AsyncWebsocketConsumer):
    channel_layer_alias = "none"

    async def connect(self):
        await self.accept()
        await self.send(text_data='{"seq":0,"panels":""}')
        sockets.add(self)

    async def disconnect(self, code):
        sockets.discard(self)


urlpatterns = [path("api/v1/commands", commit_and_push)]

if __name__ == "__main__":
    with connection.schema_editor() as editor:
        editor.create_model(Row)
    if connection.vendor == "sqlite":
        # As in the product's server: closing the last connection would checkpoint the log after each request.
        held = connection.copy()
        held.cursor().execute("SELECT count(*) FROM baseline_row")
    application = ProtocolTypeRouter({"http": get_asgi_application(), "websocket": Socket.as_asgi()})
    listener = server.listen("127.0.0.1", int(sys.argv[1]))
    server.serve(listener, when_ready=lambda: None, application=application, lifespan="off")
