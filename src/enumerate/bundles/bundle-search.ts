import { method as auto } from "../auto.js";
import type { SearchMethod } from "../method.js";

export const method: SearchMethod = { ...auto, title: undefined, serves: () => false };
