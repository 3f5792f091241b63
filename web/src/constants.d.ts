// web/bundle.js gives these their values.

declare const WORKER_SOURCE: string;
declare const DRAWING_STYLE: string;
declare const EXAMPLES: { title: string; question: import("./protocol").Question }[];
