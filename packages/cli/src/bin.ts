#!/usr/bin/env node
declare const RXCUBE_VERSION: string;

console.log(RXCUBE_VERSION);
