FROM python:3.12-slim AS build
RUN pip install --no-cache-dir uv==0.13.15
WORKDIR /source
COPY requirements.lock .
RUN uv venv /opt/vaxboard \
 && uv pip install --python /opt/vaxboard --compile-bytecode --require-hashes -r requirements.lock
COPY pyproject.toml README.md ./
COPY app app
COPY assets assets
COPY models models
RUN uv pip install --python /opt/vaxboard --compile-bytecode --no-deps .

FROM python:3.12-slim
RUN useradd --create-home --uid 10001 vaxboard
COPY --from=build /opt/vaxboard /opt/vaxboard
ENV PATH=/opt/vaxboard/bin:$PATH
USER 10001
WORKDIR /home/vaxboard
# On another kind of processor, `serve` compiles again before it answers anyone.
RUN vaxboard warm
EXPOSE 8050
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s \
  CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8050/healthz', timeout=4)"]
CMD ["vaxboard", "serve", "--host", "0.0.0.0", "--port", "8050"]
