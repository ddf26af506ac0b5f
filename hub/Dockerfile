# A student's server. From the root of the repository:
#     docker build --file hub/Dockerfile --tag YOUR_REGISTRY/relwidgets:YOUR_TAG .
FROM python:3.11-slim AS wheel
WORKDIR /source
COPY pyproject.toml README.md LICENSE ./
COPY relwidgets relwidgets
COPY chapters chapters
RUN pip wheel --no-cache-dir --no-deps --wheel-dir /wheel .

FROM python:3.11-slim
COPY constraints.txt /tmp/install/
COPY --from=wheel /wheel /tmp/install/
RUN pip install --no-cache-dir --constraint /tmp/install/constraints.txt /tmp/install/*.whl jupyterhub

# Not in the home folder, which the student's own volume hides.
COPY hub/jupyter_server_config.py /etc/jupyter/

# The account and the home folder that values.yaml names.
RUN useradd --create-home --uid 1000 --gid 100 --shell /bin/bash jovyan
USER 1000
ENV HOME=/home/jovyan
WORKDIR /home/jovyan
EXPOSE 8888
CMD ["jupyterhub-singleuser"]
