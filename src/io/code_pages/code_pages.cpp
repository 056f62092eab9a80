#include "io/code_pages/code_pages.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <new>
#include <optional>
#include <vector>

#ifdef _WIN32
#include <windows.h>
#else
#include <iconv.h>
#endif

#include "base/error.hpp"
#include "base/names.hpp"
#include "base/text.hpp"

namespace swo::io {
namespace {

struct CodePageName {
    std::string_view name;
    CodePage page;
};

// The first name of each is the one that messages use. Each is also known as `cpNUMBER` and `windows-NUMBER`.
constexpr auto kCodePages = std::to_array<CodePageName>({
    {"utf-8", kUtf8},
    {"windows-1250", 1250},
    {"windows-1251", 1251},
    {"windows-1252", 1252},
    {"windows-1253", 1253},
    {"windows-1254", 1254},
    {"windows-1255", 1255},
    {"windows-1256", 1256},
    {"windows-1257", 1257},
    {"windows-1258", 1258},
    {"windows-874", 874},
    {"shift-jis", 932},
    {"sjis", 932},
    {"gbk", 936},
    {"gb2312", 936},
    {"cp949", 949},
    {"euc-kr", 949},
    {"big5", 950},
    {"cp437", 437},
    {"cp850", 850},
    {"latin-1", 1252},
    {"iso-8859-1", 1252},
    {"utf-16le", kUtf16Little},
    {"utf-16", kUtf16Little},
    {"utf-16be", kUtf16Big},
    {"utf-32le", kUtf32Little},
    {"utf-32be", kUtf32Big},
});

std::string letters_and_digits(std::string_view name) {
    std::string key = case_folded(name);
    std::erase_if(key, [](char c) { return c == '-' || c == '_' || c == ' '; });
    return key;
}

[[noreturn]] void fail_unavailable(CodePage page) {
    throw Error(ErrorKind::system,
                "this machine cannot convert " + name_of_code_page(page) + "; save the file as CSV UTF-8");
}

#ifdef _WIN32

std::optional<std::string> convert(std::string_view bytes, CodePage page) {
    const auto number = static_cast<UINT>(page);
    if (IsValidCodePage(number) == 0) fail_unavailable(page);
    std::wstring wide(bytes.size(), L'\0');
    const int size = static_cast<int>(bytes.size());
    const int length =
        MultiByteToWideChar(number, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size);
    if (length == 0) return std::nullopt;
    std::string text(3 * static_cast<std::size_t>(length), '\0');
    const int written =
        WideCharToMultiByte(CP_UTF8, 0, wide.data(), length, text.data(), 3 * length, nullptr, nullptr);
    text.resize(static_cast<std::size_t>(written));
    return text;
}

#else

std::optional<std::string> convert(std::string_view bytes, CodePage page) {
    std::string text(3 * bytes.size(), '\0');  // no byte becomes more than three
    iconv_t converter = iconv_open("UTF-8", ("CP" + std::to_string(page)).c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        if (errno == ENOMEM) throw std::bad_alloc();
        fail_unavailable(page);
    }
    char* in = const_cast<char*>(bytes.data());  // iconv() does not write to it
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    iconv(converter, &in, &in_left, &out, &out_left);
    // Code pages with combining marks hold the last letter back until they are told that no mark follows.
    iconv(converter, nullptr, nullptr, &out, &out_left);
    iconv_close(converter);
    text.resize(text.size() - out_left);
    return in_left == 0 ? std::optional(std::move(text)) : std::nullopt;
}

#endif

}  // namespace

CodePage code_page_named(std::string_view name) {
    const std::string key = letters_and_digits(name);
    std::vector<std::string_view> names;
    for (const auto& [known, page] : kCodePages) {
        const std::string number = std::to_string(page);
        if (key == letters_and_digits(known) || key == "cp" + number || key == "windows" + number)
            return page;
        names.push_back(known);
    }
    throw Error(ErrorKind::input,
                quote(name) + " is no value of \"encoding\"" + suggestion_or_choices(name, names));
}

std::string name_of_code_page(CodePage page) {
    for (const CodePageName& entry : kCodePages) {
        if (entry.page == page) return std::string(entry.name);
    }
    return std::to_string(page);
}

Decoded from_code_page(std::string_view bytes, CodePage page) {
    if (bytes.empty()) return {};
    if (std::optional<std::string> text = convert(bytes, page)) return {std::move(*text)};
    // Windows does not say where it failed, so this finds the line.
    Decoded decoded{{}, false};
    while (!bytes.empty()) {
        const std::string_view line =
            bytes.substr(0, std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1);
        const std::optional<std::string> text = convert(line, page);
        if (!text) break;
        decoded.text += *text;
        bytes.remove_prefix(line.size());
    }
    return decoded;
}

}  // namespace swo::io
