// The figures that the papers print.

/** One graph's rows in Tables 1 to 3 of Gupta and Suzumura. Lists are by `BOUNDS`, and lack what did not finish. */
export interface PublishedGraph {
  name: string;
  /** Its name at SNAP. */
  file: string;
  /** Vertices, edges, and the mean and the deviation of the out-degrees. */
  shape: number[];
  /** The cycles of 3 to k edges. */
  counts: number[];
  seconds: number[];
  /** For k = 5. */
  unsortedSeconds: number;
  ratios: number[];
}

export const BOUNDS = [4, 5, 6];

export const GUPTA_SUZUMURA: PublishedGraph[] = [
  {
    name: "amazon0505",
    file: "amazon0505.txt.gz",
    shape: [4.1e5, 3.36e6, 8.18, 3.07],
    counts: [1.35e7, 6.45e7, 3.04e8],
    seconds: [1.5, 8, 41],
    unsortedSeconds: 11,
    ratios: [8.02e-12, 8.4e-13, 8.98e-14],
  },
  {
    name: "as-caida",
    file: "as-caida20071105.txt.gz",
    shape: [2.65e4, 1.07e5, 4.03, 33.4],
    counts: [4.65e6, 1.47e8, 7.64e9],
    seconds: [3.67, 252, 11168],
    unsortedSeconds: 401,
    ratios: [9.9e-10, 4.03e-10, 6.8e-11],
  },
  {
    name: "email-EuAll",
    file: "email-EuAll.txt.gz",
    shape: [2.65e5, 4.2e5, 1.58, 9.97],
    counts: [6.68e6, 2.95e8, 1.5e10],
    seconds: [5.0, 407, 27130],
    unsortedSeconds: 472,
    ratios: [3.71e-8, 3.45e-8, 2.29e-8],
  },
  {
    name: "soc-pokec",
    file: "soc-pokec-relationships.txt.gz",
    shape: [1.63e6, 3.06e7, 18.8, 32.0],
    counts: [5.21e8, 1.34e10, 6.11e11],
    seconds: [1820, 45606, 1.24e6],
    unsortedSeconds: 69187,
    ratios: [8.32e-12, 3.67e-13, 1.33e-14],
  },
  {
    name: "web-BerkStan",
    file: "web-BerkStan.txt.gz",
    shape: [6.85e5, 7.6e6, 11.1, 16.3],
    counts: [8.56e8, 7.55e10],
    seconds: [329, 58702],
    unsortedSeconds: 62043,
    ratios: [8.46e-12, 1.16e-12],
  },
  {
    name: "web-Google",
    file: "web-Google.txt.gz",
    shape: [8.76e5, 5.11e6, 5.83, 6.59],
    counts: [3.39e7, 3.11e8, 3.35e9],
    seconds: [3.35, 44, 638],
    unsortedSeconds: 97,
    ratios: [2.78e-11, 5.24e-12, 9.7e-13],
  },
  {
    name: "wiki-topcats",
    file: "wiki-topcats.txt.gz",
    shape: [1.79e6, 2.85e7, 15.9, 30.4],
    counts: [1.93e8, 6.36e9, 3.28e11],
    seconds: [521, 17165, 1.96e6],
    unsortedSeconds: 1.03e6,
    ratios: [1.39e-11, 6.6e-13, 7.36e-14],
  },
];

/** A row of a table on complete graphs, with a time for each of the paper's programs that was run. */
export interface PublishedCompleteGraph {
  vertices: number;
  count: number;
  seconds: (number | undefined)[];
}

/** Table 1 of Liu and Wang, on complete digraphs: the times of Johnson's, Tiernan's and their own algorithm. */
export const LIU_WANG: PublishedCompleteGraph[] = [
  { vertices: 2, count: 1, seconds: [0, 0.13, 0.002] },
  { vertices: 3, count: 5, seconds: [0, 0.15, 0.003] },
  { vertices: 4, count: 20, seconds: [0.02, 0.3, 0.008] },
  { vertices: 5, count: 84, seconds: [0.02, 0.8, 0.019] },
  { vertices: 6, count: 409, seconds: [0.07, 4.2, 0.104] },
  { vertices: 7, count: 2365, seconds: [0.35, 27.6, 0.798] },
  { vertices: 8, count: 16064, seconds: [2.43, 219, 10.047] },
  { vertices: 9, count: 125664, seconds: [20.17, undefined, 524.95] },
];

/** Table 1 of Safar et al., on complete undirected graphs: the times of Johnson's algorithm. */
export const SAFAR: PublishedCompleteGraph[] = [
  { vertices: 5, count: 37, seconds: [0.313] },
  { vertices: 8, count: 8018, seconds: [0.906] },
  { vertices: 11, count: 5488059, seconds: [31.671] },
  { vertices: 13, count: 710771275, seconds: [3188.079] },
];
