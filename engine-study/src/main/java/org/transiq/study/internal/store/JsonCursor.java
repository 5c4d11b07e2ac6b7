package org.transiq.study.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON of a known shape. Each method consumes what it reads, and throws if it finds something else. */
final class JsonCursor implements Closeable {
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final JsonParser json;

    /** Enters the object that begins at {@code start}. */
    JsonCursor(byte[] bytes, int start) throws IOException {
        json = JSON.createParser(bytes, start, bytes.length - start);
        json.nextToken();
        expect(JsonToken.START_OBJECT);
    }

    boolean isAt(JsonToken token) {
        return json.currentToken() == token;
    }

    boolean take(JsonToken token) throws IOException {
        boolean found = isAt(token);
        if (found) {
            json.nextToken();
        }
        return found;
    }

    void expect(JsonToken token) throws IOException {
        require(take(token));
    }

    String name() throws IOException {
        return textOf(JsonToken.FIELD_NAME);
    }

    JsonCursor field(String name) throws IOException {
        require(name().equals(name));
        return this;
    }

    String text() throws IOException {
        return textOf(JsonToken.VALUE_STRING);
    }

    List<String> texts() throws IOException {
        List<String> texts = new ArrayList<>();
        expect(JsonToken.START_ARRAY);
        while (!take(JsonToken.END_ARRAY)) {
            texts.add(text());
        }
        return texts;
    }

    /** Reads a number, or one of those that JSON lacks in the form {@code {"number":"NaN"}}. */
    double number() throws IOException {
        if (take(JsonToken.START_OBJECT)) {
            double special = Double.parseDouble(field("number").text());
            expect(JsonToken.END_OBJECT);
            return special;
        }
        double number = json.getDoubleValue();
        json.nextToken();
        return number;
    }

    @Override
    public void close() throws IOException {
        json.close();
    }

    private String textOf(JsonToken token) throws IOException {
        require(isAt(token));
        String text = json.getText();
        json.nextToken();
        return text;
    }

    private void require(boolean asExpected) throws JsonParseException {
        if (!asExpected) {
            throw new JsonParseException(json, "unexpected content");
        }
    }
}
