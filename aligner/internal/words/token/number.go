package token

import (
	"strconv"
	"unicode"
	"unicode/utf8"
)

// hanValue returns the value of a Han numeral, or −1.
func hanValue(r rune) int {
	switch r {
	case '〇', '零':
		return 0
	case '一':
		return 1
	case '二', '两', '兩':
		return 2
	case '三':
		return 3
	case '四':
		return 4
	case '五':
		return 5
	case '六':
		return 6
	case '七':
		return 7
	case '八':
		return 8
	case '九':
		return 9
	case '十':
		return 10
	case '廿':
		return 20
	case '卅':
		return 30
	case '百':
		return 100
	case '千':
		return 1000
	case '万', '萬':
		return 10_000
	case '亿', '億':
		return 100_000_000
	}
	return -1
}

// longestNumeral, in bytes, keeps a numeral's value within reach of a float64's digits.
const longestNumeral = 14 * 3

func hanNumeralSize(text string) int {
	for at, r := range text {
		if hanValue(r) < 0 || at >= longestNumeral {
			return at
		}
	}
	return len(text)
}

// digitsOf spells a number in ASCII digits. Separators are dropped, since 1.000 and 1,000
// are the same number in different languages.
func digitsOf(raw string) string {
	if hanNumeralSize(raw) > 0 {
		return strconv.FormatFloat(hanNumber(raw), 'f', 0, 64)
	}
	if first, _ := utf8.DecodeRuneInString(raw); ethiopicValue(first) > 0 {
		return strconv.FormatFloat(ethiopicNumber(raw), 'f', 0, 64)
	}
	digits := make([]byte, 0, len(raw))
	for _, r := range raw {
		if !unicode.IsDigit(r) {
			continue
		}
		// Each script's ten digits are consecutive code points.
		value := rune(0)
		for unicode.IsDigit(r - value - 1) {
			value++
		}
		if value %= 10; value > 0 || len(digits) > 0 {
			digits = append(digits, '0'+byte(value))
		}
	}
	if len(digits) == 0 {
		return "0"
	}
	return string(digits)
}

// ethiopicValue returns the value of an Ethiopic numeral, or 0.
func ethiopicValue(r rune) float64 {
	switch {
	case r >= '፩' && r <= '፱':
		return float64(r - '፩' + 1)
	case r >= '፲' && r <= '፻':
		return float64(r-'፲'+1) * 10
	case r == '፼':
		return 10_000
	}
	return 0
}

// ethiopicNumber reads ፲፱፻፹፯ as (10 + 9) × 100 + 80 + 7.
func ethiopicNumber(raw string) float64 {
	var total, group float64
	for _, r := range raw {
		switch value := ethiopicValue(r); value {
		case 100:
			total, group = total+max(group, 1)*value, 0
		case 10_000:
			total, group = max(total+group, 1)*value, 0
		default:
			group += value
		}
	}
	return total + group
}

// hanNumber reads both 三百二十五 and, digit by digit, 一九八七.
func hanNumber(raw string) float64 {
	var total, section, digits float64
	for _, r := range raw {
		switch value := float64(hanValue(r)); {
		case value < 10:
			digits = digits*10 + value
		case value < 10_000:
			section, digits = section+max(digits, 1)*value, 0
		case total < value:
			total, section, digits = max(total+section+digits, 1)*value, 0, 0
		default:
			total, section, digits = total+(section+digits)*value, 0, 0
		}
	}
	return total + section + digits
}
