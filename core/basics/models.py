"""The base of all values that are validated when they come from outside."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict

from fitchlab.core.basics.phrases import printable, printable_lines

Text = Annotated[str, AfterValidator(printable)]
Lines = Annotated[str, AfterValidator(printable_lines)]


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
