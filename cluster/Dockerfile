# The image of the launcher and the workers; see docs/cluster.md. Build it in the repository's root.
#
# The base is Debian 12 with its security updates, which have a Rust that is new enough. The settings
# in container.sh are those of its Open MPI, 4.1.
ARG BASE=debian:bookworm-slim

# Everything but coterie-mpi. To bring your own build of that, add it to `--target runtime`.
FROM $BASE AS runtime
# Installing the server makes host keys, which must not end in a layer.
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        libnss-wrapper openmpi-bin openssh-server \
    && rm -rf /etc/ssh/ssh_host_* /var/lib/apt/lists/* \
    && mkdir -m 1777 /cluster
COPY cluster/container.sh /usr/local/lib/coterie/
USER 1000:1000
ENTRYPOINT ["bash", "/usr/local/lib/coterie/container.sh"]

FROM $BASE AS build
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
        ca-certificates cargo-web gcc libc6-dev libclang-dev libopenmpi-dev pkg-config \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY Cargo.lock Cargo.toml build.rs ./
COPY coterie-core coterie-core
COPY src src
RUN cargo install --locked --path . --root /usr/local \
        --no-default-features --features mpi --bin coterie-mpi \
    && rm -rf target

FROM runtime
COPY --from=build /usr/local/bin/coterie-mpi /usr/local/bin/
