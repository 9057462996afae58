package codepage

// language is how one is written in one encoding.
type language struct {
	page   string
	prior  float64 // the log of how common such files are
	latin  bool    // its other letters stand among those of ASCII
	common string  // its letters outside ASCII, or its commonest characters
	usual  [2]byte // the range of first bytes of its other everyday characters, if they take two
}

const (
	russian  = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїє"
	japanese = "あいうえおかがきくけこさしすせそただちつってでとなにのはまみもやらりるれわをんアイウエオカキクグコサシジスタッテトドナニパフブプマムメャュョラリルレロンー" +
		"日本人大中小山川田藤佐木井村野東京都市区町県名前年月部社会員業営品金高橋子郎太阪"
)

var languages = []language{
	{page: Western.Name, latin: true, common: "àâçèéêëîïôùûœ"},
	{page: Western.Name, latin: true, common: "äöüßé"},
	{page: Western.Name, latin: true, common: "áéíñóúüºª"},
	{page: Western.Name, latin: true, common: "àáâãçéêíóôõúºª"},
	{page: Western.Name, latin: true, common: "àèéìòù"},
	{page: Western.Name, latin: true, common: "åäæöøé"},
	{page: Western.Name, latin: true, common: "àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþßšžœ"}, // names from all over
	{page: "Windows-1250", prior: -4, latin: true, common: "ąćęłńóśźż"},
	{page: "Windows-1250", prior: -4, latin: true, common: "áčďéěíňóřšťúůýžľôä"},
	{page: "Windows-1250", prior: -4, latin: true, common: "áéíóöőúüű"},
	{page: "Windows-1250", prior: -4, latin: true, common: "ăâîşţ"},
	{page: "Windows-1250", prior: -4, latin: true, common: "čćđšž"},
	{page: "ISO-8859-2", prior: -8, latin: true, common: "ąćęłńóśźż"},
	{page: "ISO-8859-2", prior: -8, latin: true, common: "áčďéěíňóřšťúůýžľôä"},
	{page: "Windows-1254", prior: -5, latin: true, common: "çğıöşüİ"},
	{page: "Windows-1251", prior: -3, common: russian},
	{page: "KOI8-R", prior: -7, common: russian},
	{page: "IBM866", prior: -7, common: russian},
	{page: "Windows-1253", prior: -9, common: "αάβγδεέζηήθιίκλμνξοόπρσςτυύφχψωώ"},
	{page: "Shift_JIS", prior: -3, common: japanese, usual: [2]byte{0x81, 0x98}},
	{page: "EUC-JP", prior: -7, common: japanese, usual: [2]byte{0xa1, 0xcf}},
	{
		page: "GBK", prior: -3, usual: [2]byte{0xb0, 0xd7},
		common: "的一是不了在人有我他这中大来上国个到说们为子和你地出道也时年得就要下以生会自着去之过家学对可里后小心多天而能好都然日成事作方公司部门市省区县北京海南东西" +
			"广州深圳名姓称号数量价格金额工资销售产品王李张刘陈杨黄赵周吴明华文新城龄别男女期",
	},
	{
		page: "Big5", prior: -5, usual: [2]byte{0xa4, 0xc6},
		common: "的一是不了在人有我他這中大來上國個到說們為子和你地出道也時年得就要下以生會自著去之過家學對可裡後小心多天而能好都然日成事作方公司部門市區縣北台臺南東西" +
			"高雄名姓稱號數量價格金額薪資銷售產品王李張劉陳楊黃林周吳明華文新城齡別男女期",
	},
	{
		page: "EUC-KR", prior: -4, usual: [2]byte{0xb0, 0xc8},
		common: "이다는의에을를하가고지한로기서사은도리자대어시인수일아나정부적해구그있전상주라제들게스장보만여성과동으소원국경우신화문공연조비무계위세관학내유회미마중영산" +
			"김박최강윤임민준현호희진울천광름명금액급월년번품매업",
	},
}
