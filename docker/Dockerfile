# Build from the project's root, after `mvn package`: docker build -f docker/Dockerfile -t woestream .
FROM eclipse-temurin:17-jre

ADD target/woestream-*.tar.gz /opt/
RUN mv /opt/woestream-* /opt/woestream \
    && useradd --uid 10001 --no-create-home woestream \
    && install -d -o woestream /var/lib/woestream

USER 10001
ENV PATH=/opt/woestream/bin:$PATH \
    WOESTREAM_HTTP_HOST=0.0.0.0 \
    WOESTREAM_KAFKA_STATE_DIR=/var/lib/woestream
VOLUME /var/lib/woestream
EXPOSE 8080
ENTRYPOINT ["woestream"]
CMD ["--help"]
