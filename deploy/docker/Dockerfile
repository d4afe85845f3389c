# From the repository's root: docker build -f deploy/docker/Dockerfile --target gateway|stt-cpu|stt-cuda .
ARG NODE_IMAGE=node:22-trixie-slim
# onnxruntime-node calls its download "cuda12", but the provider of this release links to CUDA 13.
ARG CUDA_VERSION=13.0.2

FROM ${NODE_IMAGE} AS build
WORKDIR /source
COPY . .
RUN node deploy/docker/stage.js gateway /staged/gateway \
 && node deploy/docker/stage.js stt /staged/stt \
 && chmod -R a+rX /staged

FROM build AS build-cuda
RUN node /staged/stt/saywire.js setup-cuda


# Distributions keep only a package's latest version, which has its security fixes, so none is pinned.
FROM ${NODE_IMAGE} AS runtime
# hadolint ignore=DL3008
RUN apt-get update \
 && apt-get install -y --no-install-recommends ffmpeg \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o 1000 -g 1000 /data /models \
 && ln -s /opt/saywire/saywire.js /usr/local/bin/saywire
ENV NODE_ENV=production SAYWIRE_HOME=/data SAYWIRE_SERVER_HOST=0.0.0.0 SAYWIRE_SERVER_PORT=8470
EXPOSE 8470
ENTRYPOINT ["saywire"]
CMD ["serve"]


FROM runtime AS gateway
COPY --from=build /staged/gateway /opt/saywire
ENV SAYWIRE_SERVER_ROLE=gateway
USER 1000:1000
VOLUME /data
# Not /readyz: notes, jobs and administration work while no STT server does.
HEALTHCHECK --interval=10s --timeout=5s --start-period=1m CMD ["node", "/opt/saywire/health-check.js", "/healthz"]


FROM runtime AS stt-cpu
# hadolint ignore=DL3008
RUN apt-get update \
 && apt-get install -y --no-install-recommends espeak-ng \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /staged/stt /opt/saywire
ENV SAYWIRE_SERVER_ROLE=stt SAYWIRE_ENGINE_DEVICE=cpu SAYWIRE_MODELS=/models
USER 1000:1000
VOLUME /models
# The first start downloads the model.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30m CMD ["node", "/opt/saywire/health-check.js", "/readyz"]


# NVIDIA's "runtime" image would add the solver, sparse and image libraries, which onnxruntime does not use.
FROM nvidia/cuda:${CUDA_VERSION}-base-ubuntu24.04 AS stt-cuda
SHELL ["/bin/bash", "-o", "pipefail", "-c"]
# CUDA_VERSION is the base image's own variable here.
# hadolint ignore=DL3008
RUN IFS=. read -r major minor _ <<<"$CUDA_VERSION" \
 && apt-get update \
 && apt-get install -y --no-install-recommends ffmpeg espeak-ng libatomic1 "libcudnn9-cuda-$major" \
      "libcublas-$major-$minor" "libcurand-$major-$minor" "libcufft-$major-$minor" "cuda-nvrtc-$major-$minor" \
 && rm -rf /var/lib/apt/lists/* \
 && install -d -o 1000 -g 1000 /data /models \
 && ln -s /opt/saywire/saywire.js /usr/local/bin/saywire
COPY --from=build /usr/local/bin/node /usr/local/bin/node
COPY --from=build-cuda /staged/stt /opt/saywire
# The driver's libcuda arrives when the container starts. Any other missing library stops the build.
RUN ldd /opt/saywire/node_modules/onnxruntime-node/bin/*/linux/x64/libonnxruntime_providers_cuda.so >/tmp/linked \
 && if grep 'not found' /tmp/linked | grep -Ev 'libcuda\.so|libonnxruntime'; then \
      echo "onnxruntime needs the libraries above. Set the build argument CUDA_VERSION to match." >&2; exit 1; \
    fi
ENV NODE_ENV=production SAYWIRE_HOME=/data SAYWIRE_SERVER_HOST=0.0.0.0 SAYWIRE_SERVER_PORT=8470
ENV SAYWIRE_SERVER_ROLE=stt SAYWIRE_ENGINE_DEVICE=cuda SAYWIRE_MODELS=/models CUDA_CACHE_PATH=/tmp/cuda
USER 1000:1000
VOLUME /models
EXPOSE 8470
HEALTHCHECK --interval=10s --timeout=5s --start-period=30m CMD ["node", "/opt/saywire/health-check.js", "/readyz"]
ENTRYPOINT ["saywire"]
CMD ["serve"]
