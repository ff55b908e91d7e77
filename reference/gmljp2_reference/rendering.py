"""Renders a file's compositing layers to colours and opacity."""

from gmljp2_reference.read.rendering import Plane, RenderedLayer, Samples, render, render_layer

__all__ = ["Plane", "RenderedLayer", "Samples", "render", "render_layer"]
