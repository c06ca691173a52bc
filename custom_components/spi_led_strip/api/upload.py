"""The HTTP endpoint through which the card uploads an image to a panel."""

from http import HTTPStatus

from aiohttp import web

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.http import KEY_HASS, HomeAssistantView

from ..const import DOMAIN
from ..images.sources import upload_source
from ..lights.call import Call
from ..lights.commands.showing import async_show_image
from ..lights.targets import async_targets


class ImageUploadView(HomeAssistantView):
    """Shows a request's body as `show_image` would. The file itself is not kept."""

    url = f"/api/{DOMAIN}/image/{{entity_id}}"
    name = f"api:{DOMAIN}:image"

    async def post(self, request: web.Request, entity_id: str) -> web.Response:
        """Answer once the image shows, or with a refusal for the card to translate."""
        call = Call(request.app[KEY_HASS], context=self.context(request))
        try:
            segments = await async_targets(call, [entity_id.lower()])
            await async_show_image(call, segments, upload_source(request.content))
        except ServiceValidationError as err:
            failure = {
                "message": str(err),
                "translation_domain": err.translation_domain,
                "translation_key": err.translation_key,
                "translation_placeholders": err.translation_placeholders,
            }
            return self.json(failure, HTTPStatus.BAD_REQUEST)
        return self.json({})
