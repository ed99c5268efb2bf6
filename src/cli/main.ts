#!/usr/bin/env node
import { loadBundle } from './bundle.js';

await loadBundle(new URL('.', import.meta.url)).command.runInTerminal();
