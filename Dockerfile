FROM node:22-slim AS build
WORKDIR /source
COPY . .
RUN npm run setup && npm run bundle && npm pack --ignore-scripts --pack-destination /tmp
WORKDIR /app
RUN npm install --prefix /app --omit=dev --ignore-scripts /tmp/rxcube-*.tgz

FROM node:22-slim
ENV NODE_ENV=production
COPY --from=build /app/node_modules /app/node_modules
USER node
# Node itself is the first process, so that it gets SIGTERM.
ENTRYPOINT ["node", "/app/node_modules/rxcube/dist/command/rxcube.js"]
CMD ["--help"]
