package dataset

import "github.com/denote-db/denote/client"

// Origin is the server of the published files.
const Origin = "https://raw.githubusercontent.com"

const parserRepository = "asaparov/parser/28058ac13e825dba0646d6ac2e57f108880ea48c/"

// GeoQuery is 880 questions about the geography of the United States.
var GeoQuery = Set{
	Name: "geoquery",
	Credit: `GeoQuery was collected and labelled by Raymond Mooney's group at UT Austin (Zelle and Mooney 1996; Tang and
Mooney 2000), and is reported to be under GPLv2. The splits, lexicon, types and beliefs are Abulhair Saparov's (Apache-2.0).`,
	send: (*client.Client).ImportGeoQuery,
	files: []file{
		{"geobase", required, "jkkummerfeld/text2sql-data/5050bad2309a93636ea4788d3660c9202bf11e0e/data/original/geography-db.txt",
			"7ae78ca2c2d3ca933b66ebf3d0aa3bf49cdbb44534e5c013886e9eec65083d90"},
		{"geoqueries880_beliefs", unused, parserRepository + "geoquery/geoqueries880_beliefs",
			"fe9e91e5abb693496bb1119204399e0c52f030d5e74189eb29443ddbf9afb7ba"},
		{"geoqueries880_lexicon", required, parserRepository + "geoquery/geoqueries880_lexicon",
			"ea5b7d76ec143bdf8e4d2aacbc4a660bbbcbcc3722056e16a4961756b01c2192"},
		{"geoqueries880_test", test, parserRepository + "geoquery/geoqueries880_test",
			"c3487c594c9df030862ac6ca310e6aa88494e490bf8339608d7f9efe723266f5"},
		{"geoqueries880_test_remaining", test, parserRepository + "geoquery/geoqueries880_test_remaining",
			"3a2060ffb4a0276323cfeef3826e2b4d0f02804b356f9d4e5e562890f96c3d8b"},
		{"geoqueries880_train", required, parserRepository + "geoquery/geoqueries880_train",
			"61c4481106e27ce9eb049413485d1d27235013bd1ddee6f41f639d26c674e19e"},
		{"geoqueries880_train_remaining", required, parserRepository + "geoquery/geoqueries880_train_remaining",
			"d1e09186e0df64e3f9f15d2e7c727b496e4e37d4adf600dfb31edfb86f58ef65"},
		{"geoqueries880_types", unused, parserRepository + "geoquery/geoqueries880_types",
			"3b35673527b6692eba234760d29e618f0f8a95a5569c75d59c1156d4282a27ec"},
	},
}

// Jobs is 640 questions about job postings.
var Jobs = Set{
	Name: "jobs",
	Credit: `Jobs was collected and labelled by Raymond Mooney's group at UT Austin (Tang and Mooney 2000); no licence for it
is known. The splits, lexicon and types are Abulhair Saparov's (Apache-2.0).`,
	send: (*client.Client).ImportJobs,
	files: []file{
		{"jobdata", required, "JasperGuo/Unimer/b61e8ed68fdbd934c195fa968445540bfa897f2f/executions/jobs/prolog/jobdata",
			"cc55506150c68f85cb849f9e0b6c9b7aa050f9ed2bce05c586bb4a249f848801"},
		{"jobqueries640_lexicon", required, parserRepository + "jobs/jobqueries640_lexicon",
			"98dbe2b217678e20911d3e2ada20ed2fe96c6ee5197ef7f9fd746f05cbabf667"},
		{"jobqueries640_test", test, parserRepository + "jobs/jobqueries640_test",
			"feef5a4e1c002b2f29a342f77ea6296e14465c23729a8a0191ae70c8aec90dc4"},
		{"jobqueries640_test_remaining", test, parserRepository + "jobs/jobqueries640_test_remaining",
			"4166924fa351cc482a4b643ea1c0556b79b00cafac629a773b7a70bcc65f988a"},
		{"jobqueries640_train", required, parserRepository + "jobs/jobqueries640_train",
			"31a31eb0657e40b1129c523f3687103a13690285d4128111937e63baf29010d3"},
		{"jobqueries640_train_remaining", required, parserRepository + "jobs/jobqueries640_train_remaining",
			"8c83a5d9d347c0f221899362040a0c08c098e03f90f89e27abde4d97efa315f4"},
		{"jobqueries640_types", required, parserRepository + "jobs/jobqueries640_types",
			"d75d4be48c7b451a43e2632403a14c0a71111a3729324d3441dca18803e7222a"},
	},
}
