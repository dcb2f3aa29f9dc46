#!/usr/bin/env node
require("./compile.js").compile().run();
