package segment

import "beadline/aligner"

// conventions are what the splitter must know of a language. Lists are parted by white space.
// An abbreviation is needed only if a capital or a figure can follow it, and initials such
// as "U.S." need no entry.
type conventions struct {
	// The abbreviations, without their last dot, by abbreviationKind.
	neverEnd, precedeNumber, mayEnd, oftenEnd string
	// starters are frequent words that have a capital only at the start of a sentence.
	starters string
	// speechVerbs follow the speaker's name after a quotation.
	speechVerbs string
	// quotatives tie a quotation to the verb after it; notQuotatives only begin like them.
	quotatives, notQuotatives string
	// dotsOrdinals is set where "3." means "third".
	dotsOrdinals bool
}

func international() conventions {
	return conventions{
		neverEnd:      "Mr Mrs Ms Dr dr Prof prof Mme Mlle e.g i.e cf vs viz",
		precedeNumber: "no nos nr p pp vol vols fig figs art tab tel ca op sec",
		mayEnd:        "St Inc Ltd Co Corp Jr Sr ibid",
		oftenEnd:      "etc",
	}
}

func conventionsOf(lang aligner.Language) conventions {
	switch lang {
	case "en":
		return english()
	case "de", "lb", "nl", "sv", "da", "no", "nb", "nn", "is":
		return germanic(lang)
	case "fr", "es", "ca", "gl", "it", "pt", "ro":
		return romance(lang)
	case "ru", "uk", "be", "bg", "mk", "kk", "ky", "tg", "pl", "cs", "sk", "sl", "hr", "bs", "sr":
		return slavic(lang)
	case "hu":
		return conventions{
			neverEnd: "id ifj özv pl ill ún vö ld kb Szt", precedeNumber: "sz old jan febr márc ápr jún júl aug szept okt nov dec",
			mayEnd: "kft rt zrt krt ford szerk", oftenEnd: "stb", dotsOrdinals: true,
			starters: "a az egy ez és de nem ha hogy mert már még csak én ő mi azt ezt amikor akkor így",
		}
	case "fi":
		return conventions{neverEnd: "esim ns mm ks vrt tri", precedeNumber: "klo", oftenEnd: "jne ym yms tms", dotsOrdinals: true}
	case "et", "lv", "eu":
		return conventions{neverEnd: "hr pr nt vt piem Sv", precedeNumber: "lk lpp plkst", oftenEnd: "jne utt", dotsOrdinals: true}
	case "lt":
		return conventions{neverEnd: "pvz doc gerb šv žr", precedeNumber: "psl str", mayEnd: "m d proc val mln mlrd tūkst", oftenEnd: "kt pan"}
	case "tr":
		return conventions{neverEnd: "Doç Yrd Av Sn Hz bkz örn", mayEnd: "Cad Sok Mah Şti", oftenEnd: "vb vs", dotsOrdinals: true}
	case "el":
		return conventions{neverEnd: "κ κα π.χ δηλ βλ Δρ καθ Αγ", precedeNumber: "σελ αρ αριθ τηλ", oftenEnd: "κλπ κτλ κ.λπ κ.ά"}
	case "hi", "mr", "ne":
		return conventions{neverEnd: "डॉ डा प्रो श्री पं सौ कु स्व", precedeNumber: "रु सं पृ क्र", quotatives: "कहकर असे असं भनेर भन्दै"}
	case "af":
		return conventions{neverEnd: "mnr mev mej me ds eerw adv genl kapt sers bv d.w.s o.a", precedeNumber: "bl", oftenEnd: "ens"}
	case "sw", "zu", "xh", "ss":
		return conventions{neverEnd: "Bw Bi Dkt Mh Mnu Mnz Nkk Nkz Nksz Mfu"}
	case "id", "ms", "tl", "fil":
		return conventions{neverEnd: "Bpk Sdr Ir Drs Hj Tn Ny Jl Pn Gng Bb Atty Engr", precedeNumber: "Rp hlm", oftenEnd: "dll dsb dst atbp"}
	case "ga", "cy", "mt":
		return conventions{neverEnd: "Uas tUas Urr tUrr Parch Sur Dott"}
	case "hy":
		return conventions{neverEnd: "պրն տկն պրոֆ ք փ գ", mayEnd: "թ թթ դ"}
	case "ka":
		return conventions{neverEnd: "წმ პროფ მაგ იხ ე.ი ე.წ", precedeNumber: "გვ"}
	case "bn", "as":
		return conventions{neverEnd: "ডা ডাঃ মো মোঃ মি", quotatives: "বলে"}
	case "pa", "gu":
		return conventions{neverEnd: "ਡਾ ਪ੍ਰੋ ਸ੍ਰੀ ડૉ ડો પ્રો શ્રી સ્વ", precedeNumber: "ਰੁ ਨੰ રૂ નં તા", quotatives: "એમ એવું તેમ"}
	case "ta", "te", "kn", "ml", "si":
		return conventions{
			neverEnd: "திரு திருமதி செல்வி డా శ్రీ ಡಾ ಶ್ರೀ ಪ್ರೊ ഡോ ശ്രീ പ്രൊഫ", precedeNumber: "ரூ రూ ರೂ රු",
			quotatives: "என என்று என்றார் என்றான் என்றாள் என்கிறார் అని అంటూ ಎಂದು ಎಂದರು ಎಂಬ എന്ന് എന്നു എന്ന යැයි යනුවෙන් කියා",
		}
	case "th", "lo":
		return conventions{neverEnd: "ดร ศ รศ ผศ อ นพ พญ น.ส ด.ช ด.ญ พล.อ พล.ต พ.ต.อ พ.ศ ค.ศ จ ต ถ ດຣ ທ ນ ພ.ສ ຄ.ສ"}
	case "my":
		return conventions{quotatives: "ဟု ဟူ၍ လို့"}
	case "ja":
		return conventions{
			quotatives:    "と って など なんて を が の に は も",
			notQuotatives: "ところ とにかく とうとう とても とりあえず ともかく ときどき となり もう もし もちろん もっと はい はじめ にわか",
		}
	case "ko":
		return conventions{quotatives: "하고 라고 이라고 고 하며 라며 며 하는 라는 하면서 라면서 하니 하자 했다"}
	}
	return conventions{}
}

func english() conventions {
	return conventions{
		neverEnd: `Messrs Mx Rev Revd Fr Hon Rt Gov Sen Rep Pres Gen Col Maj Capt Lt Lieut Sgt Cpl Pvt Adm Det Cmdr Supt Insp
			Drs Profs Mt Ft Msgr approx incl esp resp`,
		precedeNumber: `ch chap sect para paras eq ex ref pt ext est Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec
			Mon Tue Tues Wed Thu Thurs Fri Sat Sun Rs min max`,
		mayEnd: "Bros Esq Ave Blvd Rd Dept dept Univ Assn Govt al ed eds trans misc Calif Fla Wm Geo Chas Thos",
		starters: `the a an this that these those there here he she it they we you i his her its their our my your
			but and or so yet then now however if when while as after before although because since in on at for
			with by from to of what who why how where which not no yes all some many most each both one is are was do
			did does please thus therefore also meanwhile nobody everyone`,
		speechVerbs: `said says asked asks cried shouted replied answered whispered exclaimed yelled called muttered murmured
			demanded screamed snapped added repeated inquired enquired wondered roared gasped thought`,
	}
}

func germanic(lang aligner.Language) conventions {
	switch lang {
	case "de", "lb":
		return conventions{
			neverEnd: `Hr Hrn Fr Frl Dipl Ing Dipl.-Ing med phil jur rer nat Mag Hl hl bzw vgl ca sog ggf evtl inkl exkl zzgl bspw insb
				bzgl ehem geb gest gem lt engl dt franz frz lat griech ital allg bes eigtl kath ev z.B d.h z.T v.a St`,
			precedeNumber: "Abs Abb Anm Bd Kap Ziff Jan Feb Febr Apr Aug Sept Okt Nov Dez max min rd",
			mayEnd:        "Str Mio Mrd Jh Jhd Hrsg Aufl Chr Std Min Tsd Abt Fa Gebr ff ebd",
			oftenEnd:      "usw usf", dotsOrdinals: true,
			starters: `der die das den dem des ein eine einen einem er sie es wir ich du ihr man sein seine dies diese dieser dieses
				und aber doch denn oder dann da dort hier so auch nun jetzt als wenn weil nach vor in im am an auf aus bei
				mit von für zu zum um was wer wie wo warum nicht noch nur danach dabei damit daher deshalb ist`,
		}
	case "nl":
		return conventions{
			neverEnd: "dhr mevr mw mr drs ir ing ds bijv bv resp zgn o.a d.w.z m.b.t t.o.v incl St", precedeNumber: "blz hfst jan feb okt",
			oftenEnd: "enz",
			starters: "de het een hij zij ze wij we ik je dit dat deze die er en maar toen dan als in op na met voor niet wat daarna",
		}
	case "sv":
		return conventions{
			neverEnd: "t.ex bl.a s.k dvs d.v.s fr.o.m jfr resp inkl", precedeNumber: "kl kap sid", oftenEnd: "osv m.m m.fl",
			starters: "den det de en ett han hon vi jag du och men när om på för att efter då där inte detta är",
		}
	}
	return conventions{
		neverEnd: "hr fr frk f.eks bl.a dvs jf jfr pga inkl ifm evt t.d", precedeNumber: "kl kap stk bls", oftenEnd: "osv m.m m.fl mv",
		starters: "den det de der en et han hun vi jeg du og men når hvis på for efter etter da ikke dette er", dotsOrdinals: true,
	}
}

func romance(lang aligner.Language) conventions {
	switch lang {
	case "fr":
		return conventions{
			neverEnd: "M MM Mmes Mlles Me Mgr Pr St Ste ex c.-à-d av apr", precedeNumber: "env chap tél janv févr avr juil sept oct nov déc al",
			mayEnd: "bd boul éd trad coll Cie",
			starters: `le la les l un une des du il elle ils elles on nous vous je j ce c cet cette ces cela son sa ses et mais
				puis alors donc or si quand en dans à au aux pour par sur avec après avant que qu qui est pas`,
		}
	case "es", "ca", "gl":
		return conventions{
			neverEnd:      "sr sra sres sras srta Dra Dña Lic Ing Arq Gral Excmo Excma Ilmo Sto Sta Av Avda ej aprox",
			precedeNumber: "pág págs pàg núm cap", mayEnd: "Ud Uds Vd Vds EE UU EE.UU Cía Dpto ed",
			starters: "el la los las un una él ella ellos yo este esta esto eso su y pero cuando si en por para con no se es lo qué que luego",
		}
	case "it":
		return conventions{
			neverEnd: "sig sigg sig.ra dott dott.ssa prof.ssa avv ing arch geom rag on mons egr gent spett cfr es", precedeNumber: "pag pagg cap artt",
			oftenEnd: "ecc",
			starters: "il lo la gli le l un una lui lei io noi questo questa e ma poi quando se in nel nella per con non si è che di",
		}
	case "pt":
		return conventions{
			neverEnd: "Sr Sra Srs Srta Dra Profa Eng Exmo Exma Sto Sta Av ex aprox", precedeNumber: "pág págs cap núm", mayEnd: "Ltda Lda Cia ed",
			starters: "o a os as um uma ele ela eu nós este esta isso e mas quando se em no na para com não é que depois",
		}
	}
	return conventions{
		neverEnd: "dl dna dra d-l d-na ing conf Sf str bd ex aprox", precedeNumber: "pag cap alin",
		starters: "el ea ei eu noi un o acest această și şi dar iar apoi când dacă în la pe cu nu se ce după este era",
	}
}

func slavic(lang aligner.Language) conventions {
	switch lang {
	case "ru", "uk", "be", "bg", "mk", "kk", "ky", "tg":
		return conventions{
			neverEnd:      "проф акад доц тов ул вул пер пл просп св ср напр т.е т.к т.н англ лат арх ген реж худ зам зав бул наб пос",
			precedeNumber: "стр рис табл гл кв тел ок", mayEnd: "ст гг вв руб коп грн тыс млн млрд обл изд ред гр см им ім оз дер", oftenEnd: "др пр т.д т.п",
			starters: "он она оно они мы я вы ты это этот эта но и а в на с по к у не когда если как что потом затем так его він вона це але",
		}
	case "pl":
		return conventions{
			neverEnd: "mgr inż hab doc ks św gen płk ul al pl np tzw tj tzn m.in zob por im ang", precedeNumber: "str godz ok rys ust poz",
			mayEnd: "tys mln mld", oftenEnd: "itd itp", dotsOrdinals: true,
			starters: "on ona oni my ja to ten ta i a ale w na z po do nie gdy kiedy jeśli jak co czy potem jest się",
		}
	case "cs", "sk":
		return conventions{
			neverEnd:      "kpt plk gen Ing Mgr Bc MUDr JUDr PhDr RNDr doc sv tzv tj např napr resp mj popř příp ul nám",
			precedeNumber: "str č čl odst obr", mayEnd: "tis mil Sb spol", oftenEnd: "atd atď apod aj", dotsOrdinals: true,
			starters: "on ona oni my já to ten ta a ale v ve na z po do když pokud jak co pak potom je byl se že",
		}
	}
	return conventions{neverEnd: "g gđa ga mag ing sv npr tj tzv ul проф нпр тзв", precedeNumber: "str br št čl бр", oftenEnd: "itd ipd итд", dotsOrdinals: true}
}
