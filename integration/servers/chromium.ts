import { type Browser, chromium } from 'playwright-core';
import { chromiumProgram } from './programs.ts';

export function startChromium(): Promise<Browser> {
  const args = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath: process.env.RXCUBE_CHROMIUM ?? chromiumProgram(), args });
}
