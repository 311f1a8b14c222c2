FROM ubuntu:26.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source
COPY . .
RUN dotnet publish src/CreditStream.Cli -c Release -o /app -p:UseAppHost=false

FROM ubuntu:26.04
RUN apt-get update \
 && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl tzdata \
 && rm -rf /var/lib/apt/lists/*
COPY --from=build /app /app
USER 10001:10001
ENV DOTNET_EnableDiagnostics=0
EXPOSE 5080
ENTRYPOINT ["dotnet", "/app/creditstream.dll"]
CMD ["--help"]
