#!/usr/bin/env node
// It exists before the build, so that a package manager can link it.
import "./dist/bin.js";
