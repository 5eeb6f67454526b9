// The public files that bundled cases use. docs/data.md says how to add one.

/** Files that are published side by side. */
export interface DataGroup {
  /** Their folder within the set's, if any. */
  into?: string;
  /** Addresses of folders that hold them under the same names, tried in turn. */
  from: string[];
  /** The size in bytes and the SHA-256 of each, by name. */
  files: Record<string, [bytes: number, sha256: string]>;
}

/** By the name of each set, which is its folder. */
export type Catalogue = Record<string, { credit: string; groups: DataGroup[] }>;

/** A folder of a repository: as it was at a commit, if one is known, and then as it is now. */
const github = (repository: string, folder: string, ...commit: string[]) =>
  [...commit, "HEAD"].map((version) => `https://raw.githubusercontent.com/${repository}/${version}/${folder}`);

export const catalogue: Catalogue = {
  "conical-island": {
    credit: "Briggs, Synolakis, Harkins and Green (1995), US Army Corps of Engineers; NTHMP benchmark 6.",
    groups: [
      {
        from: github("rjleveque/nthmp-benchmark-problems", "BP06-FrankG-Solitary_wave_on_a_conical_island"),
        files: {
          "ts2a.txt": [204425, "51e0902fd41942cf4790c8d9104e1e2b3d51dbc77decbd9f58f999802007621e"],
          "ts2b.txt": [207898, "223992a18cfb2a67521dd4d5017ec249b96b49ddb17d1542fc01b2ee8b1cf726"],
          "ts2cnew1.txt": [207502, "fd237e517ccc09da5a31cfb767b7fac0b5614c79c63ebb8704af56e6cab3aecd"],
        },
      },
    ],
  },
  "monai-valley": {
    credit: "Matsuyama and Tanaka (2001), Central Research Institute of Electric Power Industry; NTHMP benchmark 7.",
    groups: [
      {
        from: github(
          "rjleveque/nthmp-benchmark-problems",
          "BP07-DmitryN-Monai_valley_beach",
          "426dde002332d8ab3ae8a7f236ca06ac5d772e88",
        ),
        files: {
          "Benchmark_2_Bathymetry.txt": [3931609, "842067732ae2085a1b25761a0a2ecb79a4ca8a5b0785f5b16b950c047c6526c9"],
          "Benchmark_2_input.txt": [11083, "ef64a092f7f563ccc66ad86b2faa7d9f7f8aefd6f066af9ebc13b4f469a08499"],
        },
      },
      {
        from: github("anuga-community/anuga_core", "validation_tests/experimental_data/okushiri"),
        files: {
          "output_ch5-7-9.txt": [104381, "5c7730fcb354a1fac4e0a2041ab4a3d7608d34ea04686e27e712e942dbd5c476"],
        },
      },
    ],
  },
  malpasset: {
    credit: "Électricité de France; Hervouet and Petitjean (1999). From the examples of TELEMAC-MASCARET.",
    groups: [
      {
        from: github("ogoe/OpenTelemac", "examples/telemac2d/malpasset", "3f5a2b01b88f42729f03eb94f87e9880c8b40f7a"),
        files: {
          "geo_malpasset-small.slf": [962621, "15ae22bfdd7cc220aa8cb589c9d273e3d3c2a71c99b43c3ae89113ed9fa46eae"],
        },
      },
    ],
  },
  "composite-beach": {
    credit: "Briggs and colleagues, US Army Corps of Engineers; NTHMP benchmarks 2 and 5.",
    groups: [
      {
        from: [
          ...github("rjleveque/nthmp-benchmark-problems", "BP02-DmitryN-Solitary_wave_on_composite_beach_analytic"),
          ...github(
            "clawpack/geoclaw",
            "examples/1d_classic/bouss_wavetank_usace/experimental_data",
            "ffc551c077361593ef539b7bf14df514b3c5e572",
          ),
        ],
        files: {
          "ts3a.txt": [60628, "14b12970326f2bb243bc62398eb044b5649d34363bcb8211aa6f9a54530713ef"],
        },
      },
    ],
  },
  "tohoku-2011": {
    credit:
      "Relief: ETOPO1 (NOAA; Amante and Eakins 2009), and a grid from Geoscience Australia. " +
      "Sources: Shao, Li, Ji and Maeda (2011), with its uplift by GeoClaw; Satake, Fujii, Harada and Namegaya (2013). " +
      "DART: NOAA, de-tided by MacInnes, Gusman, LeVeque and Tanioka (2013). " +
      "GPS buoys: NOWPHAS (Ministry of Land, Infrastructure, Transport and Tourism; Port and Airport Research Institute).",
    groups: [
      {
        into: "bathymetry",
        from: github("rjleveque/tohoku2011-paper1", "topo", "a8e4643357c027264aad5e05b764b6adfb2d9d30"),
        files: {
          "etopo1min139E147E34N41N.asc": [1418007, "4a963accc43185985238b04b04f09c09632cae679403ef88c403f8dc5ce9306e"],
        },
      },
      {
        into: "bathymetry",
        from: github(
          "GeoscienceAustralia/ptha",
          "propagation/SWALS/examples/generic_example",
          "603f26d0e64f11f37fa58c6b82b0053382501023",
        ),
        files: {
          "japan_dem.tif": [1568954, "db4f871920cca6312dca6e288f533c9116b6a6fdced30a9e6a52d639f4ec7e9e"],
        },
      },
      {
        into: "source",
        from: [
          ...github("clawpack/geoclaw", "tests/data"),
          ...github("clawpack/clawpack", "tests/data", "b29d0307c7dc978b8c77aa26514603eb5167b3ba"),
        ],
        files: {
          "tohoku_ucsb.txt": [30412, "933146a8dc31fb7a576f98cc79e861c9b57fcc589e4411082a3438ab51aeed2a"],
        },
      },
      {
        into: "source",
        from: [
          ...github("clawpack/geoclaw", "tests/data"),
          ...github("clawpack/clawpack", "tests/data", "c1b9f7610b595cb9024567eafaee754e9265478a"),
        ],
        files: {
          "tohoku_test_data.tt3": [91657, "1993d6db2598b4dcc8fcc45f838bb0778c96e8291a1c804237591ab3f895500b"],
        },
      },
      {
        into: "source",
        from: github(
          "GeoscienceAustralia/ptha",
          "misc/nearshore_testing_2020/sources/Tohoku2011/SatakeEtAl2013",
          "a9538b3fd911fb4b3eb0580ca5ce9ac67aa39b31",
        ),
        files: {
          "satake13_data.csv": [2672, "941b53a40b7949b438401feafe4019f9d5862d2b9975b38ec87195217e209a23"],
        },
      },
      {
        into: "dart",
        from: github("rjleveque/tohoku2011-paper1", "dart", "26fcbcad87fc5c2b1d1dde5543a0da6627eb2380"),
        files: {
          "21401_notide.txt": [37203, "e5d2b38770320b2131d1a9209c7fe970c98375fb5cbd783fb529d30814a31814"],
          "21413_notide.txt": [36366, "e3fb05bd00379e652d3e176efdfb28050d9c47f6206eeb96e0461d5b1d5c8b33"],
          "21418_notide.txt": [37131, "4532b8f85dc2a6b034f7797dccaed339c38db58cefea8201ecbf589f56e06aec"],
          "21419_notide.txt": [36389, "b573be0910c87182e82759ab1d535b613bd5670644c04b8fb620832e331c10da"],
        },
      },
      {
        into: "gps-buoys",
        from: github(
          "jwallwork23/adapt_utils",
          "case_studies/tohoku/resources/gauges",
          "15291f320194fbb0cedb1cc2d79fa7c229bfd423",
        ),
        files: {
          "801.dat": [30926, "1058819a6bba0f5c2090570689d65e92196501e8d68270db9007875a1a43daea"],
          "806.dat": [30720, "832659c0e93a0af4999e1b1370392297a78000165560a724967dbb5ab6fcbaf8"],
          "807.dat": [31600, "61485c1e400549134e8a21bd7c24f7ef6e4c1620276e6f82c6edf903c68f3bc9"],
        },
      },
      {
        into: "gps-buoys",
        from: github(
          "jwallwork23/adapt_utils",
          "case_studies/tohoku/resources/gauges",
          "635855eda23b84d17f14f00098e2d26e3c6aca50",
        ),
        files: {
          "802.dat": [30842, "b7a2559bf0f8f40a7139683bee6883565541bf14307cb99156f06fc08fbf4648"],
          "803.dat": [31007, "bccfb1f0899715bbf7362c484cd023cf89b0eae33c04928bbb614e56d5447d88"],
          "804.dat": [31099, "3a972cdf6bf81915cf8ba461875060fcb4b9ce15413c6cb6614e8cba69f0fed4"],
        },
      },
    ],
  },
};
